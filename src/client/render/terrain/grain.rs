//! How finely a chunk is meshed.

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Grain {
    /// No plants, no dark caves and no soft light, so far more faces merge.
    Plain,
    Full,
}
