//! Splicing a model's included files into one text, with marks that say where each part is from.

use std::fs::File;
use std::path::{Path, PathBuf};

use roxmltree::{Document, Node};

use crate::kinematics::xml;
use crate::syntax::read_text;

const MAX_FILES: usize = 100;

/// Of all the files together.
const MAX_MEGABYTES: usize = 16;

/// `<?allroots-source 7 arm.xml?>` stands at line 7 of `arm.xml`. The main file has no name.
const MARK: &str = "allroots-source";

/// Where each part of a spliced text is from.
pub(super) struct Places<'d> {
    /// The offset of each line break.
    breaks: Vec<usize>,
    /// The offset of each mark, with its line and its file.
    marks: Vec<(usize, usize, &'d str)>,
}

struct Splicer<'p> {
    /// That of the main file.
    folder: &'p Path,
    files: usize,
    bytes: usize,
}

/// The text of the model at `path`, with each `<include>` replaced by what it includes.
pub(in crate::kinematics) fn splice(text: &str, path: &Path) -> Result<String, String> {
    let folder = path.parent().unwrap_or(path);
    let mut splicer = Splicer {
        folder,
        files: 0,
        bytes: text.len(),
    };
    splicer.spliced(text, "", folder)
}

impl Splicer<'_> {
    /// The whole of the main file, or the inside of an included one, which has a `name`.
    fn spliced(&mut self, text: &str, name: &str, folder: &Path) -> Result<String, String> {
        let text = xml::with_declaration_blanked(text);
        let document = xml::parse(&text)?;
        let (root, places) = (document.root_element(), Places::new(&document));
        let mark = |at| {
            format!(
                "<?{MARK} {} {}?>",
                places.line(at),
                name.replace("?>", "? >")
            )
        };
        let (mut from, end, mut spliced) = match root.first_child().zip(root.last_child()) {
            _ if name.is_empty() => (0, text.len(), String::new()),
            Some((first, last)) => {
                let start = first.range().start;
                (start, last.range().end, mark(start))
            }
            None => return Ok(String::new()),
        };
        for node in root.descendants().filter(|it| it.has_tag_name("include")) {
            if node == root || node.children().any(|it| it.is_element()) {
                return Err(format!(
                    "{}: <include> can hold nothing: close it",
                    places.of(node)
                ));
            }
            let included = self.included(node, folder);
            spliced += &text[from..node.range().start];
            spliced += &included.map_err(|fault| format!("{}: {fault}", places.of(node)))?;
            from = node.range().end;
            spliced += &mark(from);
        }
        Ok(spliced + &text[from..end])
    }

    fn included(&mut self, node: Node, folder: &Path) -> Result<String, String> {
        let name = node.attribute("file").filter(|name| !name.is_empty());
        let name = name.ok_or("<include> has no `file`: give it one")?;
        let path = self.find(name, folder).ok_or_else(|| {
            format!("the included file `{name}` is missing: give its path from the model's folder")
        })?;
        let text = File::open(&path).and_then(read_text);
        let text = text.map_err(|error| format!("`{name}`: {error}: include an MJCF file"))?;
        (self.files, self.bytes) = (self.files + 1, self.bytes + text.len());
        if self.files > MAX_FILES || self.bytes > MAX_MEGABYTES << 20 {
            return Err(format!(
                "more than {MAX_FILES} files or {MAX_MEGABYTES} MB are included: see that no file \
                 includes itself"
            ));
        }
        let spliced = self.spliced(&text, name, path.parent().unwrap_or(folder));
        // A circle of files would otherwise be named a hundred times.
        spliced.map_err(|fault| match fault.contains(&format!("in `{name}`")) {
            true => fault,
            false => format!("in `{name}`: {fault}"),
        })
    }

    /// MuJoCo looks beside the main file, and then beside the one that includes.
    fn find(&self, name: &str, folder: &Path) -> Option<PathBuf> {
        let paths = [self.folder, folder].map(|folder| folder.join(name));
        paths.into_iter().find(|path| path.is_file())
    }
}

impl<'d> Places<'d> {
    pub fn new(document: &'d Document) -> Self {
        let mark = |node: Node<'d, 'd>| {
            let value = node.pi().filter(|it| it.target == MARK)?.value?;
            let (line, file) = value.split_once(' ')?;
            Some((node.range().start, line.parse::<u32>().ok()? as usize, file))
        };
        let breaks = document.input_text().match_indices('\n');
        Self {
            breaks: breaks.map(|(at, _)| at).collect(),
            marks: document.descendants().filter_map(mark).collect(),
        }
    }

    /// Such as "line 7 of `arm.xml`".
    pub fn of(&self, node: Node) -> String {
        let at = node.range().start;
        let before = &self.marks[..self.marks.partition_point(|mark| mark.0 < at)];
        let &(start, line, file) = before.last().unwrap_or(&(0, 1, ""));
        let line = line + self.line(at) - self.line(start);
        match file {
            "" => format!("line {line}"),
            _ => format!("line {line} of `{file}`"),
        }
    }

    fn line(&self, at: usize) -> usize {
        1 + self.breaks.partition_point(|&it| it < at)
    }
}
