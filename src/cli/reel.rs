//! Writes a GIF in which each frame holds only what changed.

use bevy::math::{IVec3, UVec2};
use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use image::RgbImage;

/// A pixel whose channels all changed by less than this is left as it was.
const UNSEEN: u8 = 5;
/// One that a frame's palette misses by this much is sent again, or it would stay as a ghost.
const POOR: u8 = 10;
const QUANTISER_SPEED: i32 = 10;
/// The quantiser learns badly from fewer colours than this, so they are repeated.
const FEWEST_SAMPLES: usize = 200_000;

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
        let (mut places, mut colors) = (Vec::new(), Vec::new());
        for (place, (old, new)) in shown.pixels_mut().zip(picture.pixels()).enumerate() {
            if is_first || differ_by(UNSEEN, old.0, new.0) {
                *old = *new;
                places.push(place);
                colors.push(new.0);
            }
        }
        let (width, height) = (picture.width() as u16, picture.height() as u16);
        let (palette, indices, clear) = quantise(&colors, width);
        let mut pixels = vec![clear; picture.pixels().len()];
        for (place, index) in places.into_iter().zip(indices) {
            pixels[place] = index;
            let (meant, seen) = (&mut shown.as_chunks_mut().0[place], palette[usize::from(index)]);
            if differ_by(POOR, *meant, seen) {
                *meant = seen;
            }
        }
        let frame = Frame::from_palette_pixels(width, height, pixels, palette.into_flattened(), Some(clear));
        self.encoder.write_frame(&Frame { delay: self.hundredths, dispose: DisposalMethod::Keep, ..frame })
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}

fn differ_by(least: u8, a: [u8; 3], b: [u8; 3]) -> bool {
    a.into_iter().zip(b).any(|(a, b)| a.abs_diff(b) >= least)
}

/// A palette, each colour's index in it, and an index that none has. What has not changed would only crowd these out.
fn quantise(colors: &[[u8; 3]], width: u16) -> (Vec<[u8; 3]>, Vec<u8>, u8) {
    if colors.is_empty() {
        return (vec![[0; 3]], Vec::new(), 0);
    }
    let rows = colors.len().max(FEWEST_SAMPLES).div_ceil(width.into()).min(u16::MAX.into());
    let whole_rows: Vec<_> = colors.iter().cycle().take(rows * usize::from(width)).flatten().copied().collect();
    let frame = Frame::from_rgb_speed(width, rows as u16, &whole_rows, QUANTISER_SPEED);
    let (mut palette, indices) = (frame.palette.unwrap_or_default().as_chunks().0.to_vec(), frame.buffer);
    palette.resize(256, [0; 3]);
    let mut uses = [0_usize; 256];
    indices.iter().for_each(|&index| uses[usize::from(index)] += 1);
    let clear = (0..=u8::MAX).min_by_key(|&index| uses[usize::from(index)]).unwrap_or(0);
    let color = |index: u8| IVec3::from(palette[usize::from(index)].map(i32::from));
    let others = (0..=u8::MAX).filter(|&index| index != clear);
    let nearest = others.min_by_key(|&index| color(index).distance_squared(color(clear))).unwrap_or(0);
    let indices = indices.iter().map(|&index| if index == clear { nearest } else { index }).collect();
    (palette, indices, clear)
}

#[cfg(test)]
mod tests {
    use gif::{ColorOutput, DecodeOptions};
    use image::Rgb;

    use super::*;

    #[test]
    fn what_has_moved_on_leaves_no_ghost() {
        let backdrop = |x: u32, y: u32| Rgb([x as u8, (y * 2) as u8, 200]);
        let with_a_square_at = |left: u32| {
            let is_covered = move |x, y| (left..left + 30).contains(&x) && (40..70).contains(&y);
            RgbImage::from_fn(240, 120, move |x, y| if is_covered(x, y) { Rgb([255, 255, 0]) } else { backdrop(x, y) })
        };
        let mut reel = Reel::new(UVec2::new(240, 120), 5);
        [0, 50, 120, 240, 240, 240, 240].into_iter().for_each(|left| reel.add(with_a_square_at(left)).unwrap());

        let (file, mut options) = (reel.finish().unwrap(), DecodeOptions::new());
        options.set_color_output(ColorOutput::RGBA);
        let mut seen = RgbImage::new(240, 120);
        for frame in options.read_info(&*file).unwrap() {
            let frame = frame.unwrap();
            for (old, new) in seen.pixels_mut().zip(frame.buffer.chunks(4)).filter(|(_, new)| new[3] > 0) {
                old.0.copy_from_slice(&new[..3]);
            }
        }
        let worst = seen.iter().zip(with_a_square_at(240).iter()).map(|(seen, meant)| seen.abs_diff(*meant)).max();
        assert!(worst < Some(POOR), "{worst:?}");
    }
}
