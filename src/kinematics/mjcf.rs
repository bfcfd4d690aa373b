//! Reading the bodies, joints and sites of a MuJoCo model.

mod bodies;
mod equality;
mod include;
mod placement;
mod remarks;
mod settings;

use self::bodies::Bodies;
use self::include::Places;
pub(super) use self::include::splice;
use super::element::Contents;
use super::xml;

/// Whether the text is XML whose outermost element is `<mujoco>`. A URDF file may hold one too.
pub(super) fn is_model(text: &str) -> bool {
    let is_at_the_root = || {
        let text = xml::with_declaration_blanked(text);
        match xml::parse(&text) {
            Ok(document) => document
                .root_element()
                .tag_name()
                .name()
                .starts_with("mujoco"),
            Err(_) => !text.contains("<robot"),
        }
    };
    text.contains("<mujoco") && is_at_the_root()
}

/// The model's contents, or what is wrong and what to do. Its includes must be spliced in.
pub(super) fn parse(text: &str) -> Result<Contents, String> {
    let text = xml::with_declaration_blanked(text);
    let document = xml::parse(&text)?;
    let (model, places) = (document.root_element(), Places::new(&document));
    if let Some(node) = model.descendants().find(|it| it.has_tag_name("include")) {
        return Err(format!(
            "{}: an <include> has no folder to look in: read the model from its file",
            places.of(node)
        ));
    }
    let mut bodies = Bodies::read(model, places)?;
    equality::apply(&mut bodies, model)?;
    Ok(bodies.contents)
}
