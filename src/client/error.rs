//! Why the game could not be shown.

use thiserror::Error;

use crate::data::panics::Panicked;

#[derive(Error, Debug)]
pub enum ClientError {
    #[error("there is no display to open a window on; `overarm simulate` works without one")]
    NoDisplay,
    #[error(
        "no graphics driver was found; install one for Vulkan, Metal or DirectX 12 (on Debian, mesa-vulkan-drivers \
        also draws without a GPU)"
    )]
    NoDriver,
    #[error("the graphics could not be started: {0}")]
    Graphics(Panicked),
    #[error("the graphics driver could not draw the picture")]
    NoPicture,
    #[error("the game did not end cleanly")]
    UncleanExit,
}

impl ClientError {
    /// Bevy panics where it finds no display or no driver.
    pub(super) fn at_start(panic: Panicked) -> Self {
        let mentions = |sign| panic.0.contains(sign);
        if mentions("event loop") || mentions("libxkbcommon") {
            Self::NoDisplay
        } else if mentions("Unable to find a GPU") {
            Self::NoDriver
        } else {
            Self::Graphics(panic)
        }
    }
}
