//! How finely a chunk is meshed.

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Grain {
    /// As `Plain`, in cubes of two blocks a side.
    Coarse,
    /// No plants, no dark caves and no soft light, so far more faces merge.
    Plain,
    Full,
}

/// How much of a chunk is worth drawing from where the camera is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Detail {
    pub grain: Grain,
    /// For each of the six sides, whether faces on that side can be seen.
    pub sides: [bool; 6],
}
