//! Writes a GIF in which each frame holds only what changed.

use bevy::math::UVec2;
use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use image::RgbImage;

/// A pixel whose channels all changed by less than this is left as it was.
const UNSEEN: u8 = 5;
const QUANTISER_SPEED: i32 = 10;

pub(super) struct Reel {
    encoder: Encoder<Vec<u8>>,
    hundredths: u16,
    shown: Option<RgbImage>,
}

impl Reel {
    pub fn new(size: UVec2, hundredths: u16) -> Self {
        let mut encoder = Encoder::new(Vec::new(), size.x as u16, size.y as u16, &[]).expect("memory takes any write");
        encoder.set_repeat(Repeat::Infinite).expect("memory takes any write");
        Self { encoder, hundredths, shown: None }
    }

    pub fn add(&mut self, picture: RgbImage) -> Result<(), EncodingError> {
        let is_first = self.shown.is_none();
        let shown = self.shown.get_or_insert_with(|| picture.clone());
        let changes = shown.pixels_mut().zip(picture.pixels()).flat_map(|(old, new)| {
            if !is_first && old.0.iter().zip(new.0).all(|(old, new)| old.abs_diff(new) < UNSEEN) {
                return [0; 4];
            }
            *old = *new;
            [new[0], new[1], new[2], u8::MAX]
        });
        let (width, height) = (picture.width() as u16, picture.height() as u16);
        let frame = Frame::from_rgba_speed(width, height, &mut changes.collect::<Vec<_>>(), QUANTISER_SPEED);
        self.encoder.write_frame(&Frame { delay: self.hundredths, dispose: DisposalMethod::Keep, ..frame })
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}
