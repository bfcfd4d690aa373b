//! The bytes of a proof: a header, the steps of its tree in prefix order, and a trailer.

use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};

use sha2::{Digest as _, Sha256};

use crate::base::Stop;
use crate::interval::Interval;
use crate::system::Draft;
use crate::verify::error::ProofFlaw;

pub(crate) const SIGNATURE: &[u8] = b"allroots proof\n";
const FORMAT: u32 = 1;

/// The trailer has the length of all before it, and the SHA-256 hash of that.
const TRAILER: u64 = 8 + 32;

/// No proof is longer.
const MAX_BYTES: u64 = 1 << 36;

/// Constraints, each by its index and with a multiplier.
pub(crate) type Weights = Vec<(u32, f32)>;

/// What is said of the present box.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    /// It is cut where a variable has a value. The lower part's steps come first.
    Cut(u32, f64),
    /// Its roots are within these bounds, and the next step is about what they leave.
    Shrink(Vec<Bound>),
    Leaf(Leaf),
}

/// No root lies beyond this value, as propagation and a sum of the constraints show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bound {
    pub variable: u32,
    pub is_upper: bool,
    pub value: f64,
    pub weights: Weights,
}

/// Why a box needs no more steps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Leaf {
    /// It has no root, as propagation and a sum of the constraints show.
    Empty(Weights),
    /// The same by propagation alone, for either sign of each divisor.
    EmptyBySigns,
    /// The same in multiprecision.
    EmptyPrecisely,
    /// It has no solution but the answer's root with this index.
    Root(u32),
    /// It lies in the box with this index among the undecided regions and then the pending boxes.
    Listed(u32),
    /// Nothing is claimed of it.
    Unchecked,
}

impl Step {
    /// The boxes that later steps are about, the next one last. It is `None` if a value is outside
    /// its side.
    pub fn parts_of(&self, domain: &[Interval]) -> Option<Vec<Vec<Interval>>> {
        let within = |bounds: &[Bound]| {
            bounds.iter().try_fold(domain.to_vec(), |mut part, bound| {
                part[bound.variable as usize] = bound.applied_to(part[bound.variable as usize])?;
                Some(part)
            })
        };
        match *self {
            Self::Cut(variable, value) => {
                let half = |is_upper| {
                    within(&[Bound {
                        variable,
                        is_upper,
                        value,
                        weights: Weights::new(),
                    }])
                };
                Some(vec![half(false)?, half(true)?])
            }
            Self::Shrink(ref bounds) => Some(vec![within(bounds)?]),
            Self::Leaf(_) => Some(Vec::new()),
        }
    }
}

impl Bound {
    pub fn applied_to(&self, side: Interval) -> Option<Interval> {
        let (lo, hi) = if self.is_upper {
            (side.lo(), self.value)
        } else {
            (self.value, side.hi())
        };
        Interval::new(lo, hi).filter(|_| side.contains(self.value))
    }
}

pub(crate) struct Writer<W> {
    output: W,
    bytes: Vec<u8>,
    hash: Sha256,
    length: u64,
}

impl<W: Write> Writer<W> {
    pub fn new(output: W, system: &Draft) -> Self {
        let bytes = [SIGNATURE, &FORMAT.to_le_bytes(), &system.digest()].concat();
        Self {
            output,
            bytes,
            hash: Sha256::new(),
            length: 0,
        }
    }

    pub fn write(&mut self, step: &Step) -> io::Result<()> {
        match step {
            Step::Cut(variable, value) => self.tagged(b'C', *variable).extend(value.to_le_bytes()),
            Step::Shrink(bounds) => {
                self.tagged(b'S', bounds.len() as u32);
                for bound in bounds {
                    self.tagged(if bound.is_upper { b'<' } else { b'>' }, bound.variable)
                        .extend(bound.value.to_le_bytes());
                    self.weights(&bound.weights);
                }
            }
            Step::Leaf(Leaf::Empty(weights)) => self.weights(weights),
            Step::Leaf(Leaf::EmptyBySigns) => _ = self.tagged(b'D', 0),
            Step::Leaf(Leaf::EmptyPrecisely) => _ = self.tagged(b'M', 0),
            Step::Leaf(Leaf::Root(index)) => _ = self.tagged(b'R', *index),
            Step::Leaf(Leaf::Listed(index)) => _ = self.tagged(b'L', *index),
            Step::Leaf(Leaf::Unchecked) => _ = self.tagged(b'N', 0),
        }
        if self.bytes.len() < 1 << 16 {
            Ok(())
        } else {
            self.flush()
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        self.output
            .write_all(&[&self.length.to_le_bytes()[..], &self.hash.finalize()].concat())?;
        self.output.flush()
    }

    /// A letter, and a number in groups of seven bits, the lowest first.
    fn tagged(&mut self, tag: u8, number: u32) -> &mut Vec<u8> {
        self.bytes.push(tag);
        self.number(number)
    }

    fn number(&mut self, mut number: u32) -> &mut Vec<u8> {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
        &mut self.bytes
    }

    fn weights(&mut self, weights: &Weights) {
        self.tagged(b'E', weights.len() as u32);
        for &(constraint, weight) in weights {
            self.number(constraint).extend(weight.to_le_bytes());
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.hash.update(&self.bytes);
        self.length += self.bytes.len() as u64;
        self.output.write_all(&std::mem::take(&mut self.bytes))
    }
}

/// It gives only steps whose numbers are finite, and whose variables and constraints exist.
pub(super) struct Reader<R> {
    input: io::Take<BufReader<R>>,
    variables: usize,
    constraints: usize,
}

impl From<io::Error> for ProofFlaw {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::Incomplete,
            _ => Self::Unreadable(error.to_string()),
        }
    }
}

impl<R: Read + Seek> Reader<R> {
    /// Checks the header and the trailer before any step is read.
    pub fn open(input: R, system: &Draft, stop: &Stop) -> Result<Self, ProofFlaw> {
        let input = BufReader::with_capacity(1 << 16, input).take(u64::MAX);
        let mut reader = Self {
            input,
            variables: system.variables.len(),
            constraints: system.constraints.len(),
        };
        let length = reader
            .input
            .get_mut()
            .seek(SeekFrom::End(0))?
            .saturating_sub(TRAILER);
        reader.input.get_mut().rewind()?;
        if !reader
            .bytes::<{ SIGNATURE.len() }>()
            .is_ok_and(|it| it == SIGNATURE)
        {
            return Err(ProofFlaw::NotAProof);
        }
        match u32::from_le_bytes(reader.bytes()?) {
            FORMAT if length > MAX_BYTES => return Err(ProofFlaw::TooLarge),
            FORMAT => {}
            other => return Err(ProofFlaw::OtherFormat(other)),
        }
        let (digest, first_step) = (reader.bytes()?, reader.input.get_mut().stream_position()?);
        reader.go_to(length, TRAILER)?;
        if u64::from_le_bytes(reader.bytes()?) != length {
            return Err(ProofFlaw::Incomplete);
        } else if digest != system.digest() {
            return Err(ProofFlaw::OtherSystem);
        }
        let (expected, mut hash) = (reader.bytes::<32>()?, Sha256::new());
        reader.go_to(0, length)?;
        while let block @ [_, ..] = reader.input.fill_buf()?
            && !stop.is_due()
        {
            let count = block.len();
            hash.update(block);
            reader.input.consume(count);
        }
        reader.go_to(first_step, length.saturating_sub(first_step))?;
        (hash.finalize()[..] == expected)
            .then_some(reader)
            .ok_or(ProofFlaw::Damaged)
    }

    pub fn is_at_end(&self) -> bool {
        self.input.limit() == 0
    }

    pub fn step(&mut self) -> Result<Step, ProofFlaw> {
        Ok(match (self.bytes()?, self.number()?) {
            ([b'C'], variable) => Step::Cut(below(self.variables, variable)?, self.value()?),
            ([b'S'], count) => {
                let bounds = (0..below(2 * self.variables + 1, count)?).map(|_| self.bound());
                Step::Shrink(bounds.collect::<Result<_, _>>()?)
            }
            ([b'E'], count) => Step::Leaf(Leaf::Empty(self.weights(count)?)),
            ([b'D'], 0) => Step::Leaf(Leaf::EmptyBySigns),
            ([b'M'], 0) => Step::Leaf(Leaf::EmptyPrecisely),
            ([b'R'], index) => Step::Leaf(Leaf::Root(index)),
            ([b'L'], index) => Step::Leaf(Leaf::Listed(index)),
            ([b'N'], 0) => Step::Leaf(Leaf::Unchecked),
            _ => return Err(ProofFlaw::Damaged),
        })
    }

    fn bound(&mut self) -> Result<Bound, ProofFlaw> {
        let ([side @ (b'<' | b'>')], variable, value, [b'E'], count) = (
            self.bytes()?,
            self.number()?,
            self.value()?,
            self.bytes()?,
            self.number()?,
        ) else {
            return Err(ProofFlaw::Damaged);
        };
        Ok(Bound {
            variable: below(self.variables, variable)?,
            is_upper: side == b'<',
            value,
            weights: self.weights(count)?,
        })
    }

    fn weights(&mut self, count: u32) -> Result<Weights, ProofFlaw> {
        let weights = (0..below(self.constraints + 1, count)?).map(|_| {
            let (constraint, weight) = (
                below(self.constraints, self.number()?)?,
                f32::from_le_bytes(self.bytes()?),
            );
            weight
                .is_finite()
                .then_some((constraint, weight))
                .ok_or(ProofFlaw::Damaged)
        });
        weights.collect()
    }

    fn value(&mut self) -> Result<f64, ProofFlaw> {
        Some(f64::from_le_bytes(self.bytes()?))
            .filter(|it| it.is_finite())
            .ok_or(ProofFlaw::Damaged)
    }

    fn number(&mut self) -> Result<u32, ProofFlaw> {
        let mut number = 0;
        for shift in [0, 7, 14, 21] {
            let [byte] = self.bytes()?;
            number |= u32::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(ProofFlaw::Damaged)
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.input.read_exact(&mut bytes).map(|()| bytes)
    }

    fn go_to(&mut self, place: u64, length: u64) -> io::Result<()> {
        self.input.set_limit(length);
        self.input.get_mut().seek(SeekFrom::Start(place)).map(drop)
    }
}

fn below(limit: usize, number: u32) -> Result<u32, ProofFlaw> {
    ((number as usize) < limit)
        .then_some(number)
        .ok_or(ProofFlaw::Damaged)
}
