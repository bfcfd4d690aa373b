mod pair;
pub use pair::Pair;
#[derive(Clone, Copy, Debug)]
pub enum Decoration {
    Empty,
}
