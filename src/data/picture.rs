//! Reads a picture from Luanti's texture strings: files laid over each other with `^`, and `[modifiers`.

use std::io::Cursor;

use image::{ImageFormat, ImageReader, Rgba, RgbaImage, imageops};

use super::limits;

const DEEPEST: usize = 8;
/// Files and modifiers in one string, with all that is within it.
const MOST_STEPS: usize = 64;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadPicture {
    #[error("there is no file `{0}`")]
    MissingFile(String),
    #[error("{file}: {cause}")]
    DamagedFile { file: String, cause: String },
    #[error("it has more parts than the limit of {}, or goes more than {} deep", MOST_STEPS, DEEPEST)]
    TooIntricate,
    #[error("a side takes from 1 to the limit of {} pixels", limits::PIXELS)]
    Size,
    #[error("the modifier `[{0}` is not in this game")]
    UnknownModifier(String),
    #[error("`{0}` is not two numbers")]
    NotAPair(String),
    #[error("`{0}` is not a number from 0 to 255")]
    NotAByte(String),
    #[error("`{0}` is not a colour")]
    NotAColor(String),
    #[error("`{0}` is not a transform")]
    NotATransform(String),
}

/// `find` gives the bytes of a PNG file by its name.
pub fn read(spelling: &str, find: &dyn Fn(&str) -> Option<Vec<u8>>) -> Result<RgbaImage, BadPicture> {
    Painter { find, steps: 0 }.paint(spelling, 0)
}

struct Painter<'a> {
    find: &'a dyn Fn(&str) -> Option<Vec<u8>>,
    steps: usize,
}

/// Splits at a mark that is neither escaped nor within brackets.
fn split(text: &str, mark: char) -> Vec<&str> {
    let (mut depth, mut is_escaped) = (0, false);
    let pieces = text.split(|letter| {
        let was_escaped = std::mem::replace(&mut is_escaped, letter == '\\');
        is_escaped &= !was_escaped;
        depth += if was_escaped { 0 } else { i32::from(letter == '(') - i32::from(letter == ')') };
        letter == mark && depth == 0 && !was_escaped
    });
    pieces.collect()
}

fn unescaped(text: &str) -> String {
    text.split("\\\\").map(|piece| piece.replace('\\', "")).collect::<Vec<_>>().join("\\")
}

fn byte(text: &str) -> Result<u8, BadPicture> {
    text.parse().map_err(|_| BadPicture::NotAByte(text.to_owned()))
}

fn pair(text: &str, mark: char) -> Result<(i32, i32), BadPicture> {
    let parsed = text.split_once(mark).and_then(|(a, b)| Some((a.parse().ok()?, b.parse().ok()?)));
    parsed.ok_or_else(|| BadPicture::NotAPair(text.to_owned()))
}

fn size(text: &str) -> Result<(u32, u32), BadPicture> {
    let (width, height) = pair(text, 'x')?;
    let fits = |side: i32| (1..=limits::PIXELS as i32).contains(&side);
    if fits(width) && fits(height) { Ok((width as u32, height as u32)) } else { Err(BadPicture::Size) }
}

fn color(text: &str) -> Result<[u8; 4], BadPicture> {
    const NAMED: &str = "black=000 white=fff red=f00 green=008000 lime=0f0 blue=00f yellow=ff0 cyan=0ff magenta=f0f orange=ffa500 \
        purple=800080 brown=a52a2a pink=ffc0cb gray=808080 grey=808080 silver=c0c0c0 gold=ffd700 violet=ee82ee";
    let named = || NAMED.split(' ').find_map(|entry| entry.strip_prefix(&*text.to_lowercase())?.strip_prefix('='));
    let digits: Option<Vec<_>> = text
        .strip_prefix('#')
        .or_else(named)
        .and_then(|hex| hex.chars().map(|it| Some(it.to_digit(16)? as u8)).collect());
    let channels: Vec<_> = match digits.as_deref() {
        Some(short @ ([_, _, _] | [_, _, _, _])) => short.iter().map(|digit| digit * 17).collect(),
        Some(long) if matches!(long.len(), 6 | 8) => long.chunks(2).map(|two| two[0] * 16 + two[1]).collect(),
        _ => return Err(BadPicture::NotAColor(text.to_owned())),
    };
    Ok([channels[0], channels[1], channels[2], channels.get(3).copied().unwrap_or(255)])
}

fn resized(picture: &RgbaImage, (width, height): (u32, u32)) -> RgbaImage {
    imageops::resize(picture, width, height, imageops::Nearest)
}

fn laid_over(under: &RgbaImage, over: &RgbaImage) -> RgbaImage {
    let larger = under.dimensions().max(over.dimensions());
    let mut both = resized(under, larger);
    imageops::overlay(&mut both, &resized(over, larger), 0, 0);
    both
}

impl Painter<'_> {
    fn paint(&mut self, spelling: &str, depth: usize) -> Result<RgbaImage, BadPicture> {
        let mut picture = RgbaImage::new(1, 1);
        for part in split(spelling, '^').into_iter().filter(|part| !part.is_empty()) {
            self.steps += 1;
            if depth > DEEPEST || self.steps > MOST_STEPS {
                return Err(BadPicture::TooIntricate);
            }
            picture = match (part.strip_prefix('['), part.strip_prefix('(').and_then(|it| it.strip_suffix(')'))) {
                (Some(modifier), _) => self.modify(picture, &split(modifier, ':'), depth + 1)?,
                (_, Some(inner)) => laid_over(&picture, &self.paint(inner, depth + 1)?),
                _ => laid_over(&picture, &self.file(part)?),
            };
        }
        Ok(picture)
    }

    fn file(&self, name: &str) -> Result<RgbaImage, BadPicture> {
        let bytes = (self.find)(name).ok_or_else(|| BadPicture::MissingFile(name.to_owned()))?;
        let mut bounds = image::Limits::default();
        bounds.max_image_width = Some(limits::PIXELS);
        bounds.max_image_height = Some(limits::PIXELS);
        let mut reader = ImageReader::with_format(Cursor::new(bytes), ImageFormat::Png);
        reader.limits(bounds);
        match reader.decode() {
            Ok(picture) => Ok(picture.to_rgba8()),
            Err(error) => Err(BadPicture::DamagedFile { file: name.to_owned(), cause: error.to_string() }),
        }
    }

    fn modify(&mut self, mut picture: RgbaImage, words: &[&str], depth: usize) -> Result<RgbaImage, BadPicture> {
        let (width, height) = picture.dimensions();
        let cell = |(across, down): (u32, u32), (x, y): (i32, i32)| {
            let (width, height) = ((width / across).max(1), (height / down).max(1));
            let mut part = RgbaImage::new(width, height);
            imageops::replace(&mut part, &picture, -i64::from(x) * i64::from(width), -i64::from(y) * i64::from(height));
            part
        };
        match *words {
            ["resize", to] => Ok(resized(&picture, size(to)?)),
            ["sheet", cells, at] => Ok(cell(size(cells)?, pair(at, ',')?)),
            ["verticalframe", count, index] => Ok(cell(size(&format!("1x{count}"))?, (0, byte(index)?.into()))),
            ["diagonal"] => Ok(diagonal(&picture)),
            ["combine", whole, ref parts @ ..] => {
                let mut whole = size(whole).map(|(width, height)| RgbaImage::new(width, height))?;
                for (place, part) in parts.iter().filter_map(|part| part.split_once('=')) {
                    let (x, y) = pair(place, ',')?;
                    imageops::overlay(&mut whole, &self.paint(&unescaped(part), depth)?, x.into(), y.into());
                }
                Ok(laid_over(&picture, &whole))
            }
            ["mask", mask] => {
                let mask = resized(&self.paint(&unescaped(mask), depth)?, (width, height));
                picture.iter_mut().zip(mask.iter()).for_each(|(channel, mask)| *channel &= mask);
                Ok(picture)
            }
            ["lowpart", percent, part] => {
                let mut part = self.paint(&unescaped(part), depth)?;
                let top = part.height() * 100_u32.saturating_sub(byte(percent)?.into()) / 100;
                part.enumerate_pixels_mut().filter(|(_, y, _)| *y < top).for_each(|(.., pixel)| pixel[3] = 0);
                Ok(laid_over(&picture, &part))
            }
            [turn] if turn.starts_with("transform") => transformed(picture, &turn["transform".len()..]),
            _ => {
                let change = recolouring(words)?;
                picture.pixels_mut().for_each(|pixel| pixel.0 = change(pixel.0));
                Ok(picture)
            }
        }
    }
}

type Recolouring = Box<dyn Fn([u8; 4]) -> [u8; 4]>;

fn recolouring(words: &[&str]) -> Result<Recolouring, BadPicture> {
    let times = |a: u8, b: u8| (u16::from(a) * u16::from(b) / 255) as u8;
    let towards = move |to: [u8; 4], share: u8| -> Recolouring {
        Box::new(move |old| {
            std::array::from_fn(|it| if it == 3 { old[3] } else { times(old[it], 255 - share) + times(to[it], share) })
        })
    };
    let scaled =
        move |by: [u8; 4]| -> Recolouring { Box::new(move |old| std::array::from_fn(|it| times(old[it], by[it]))) };
    Ok(match *words {
        ["colorize", to] => towards(color(to)?, color(to)?[3]),
        ["colorize", to, "alpha"] => towards(color(to)?, 255),
        ["colorize", to, share] => towards(color(to)?, byte(share)?),
        ["brighten"] => towards([255; 4], 128),
        ["multiply", by] => scaled(color(by).map(|[red, green, blue, _]| [red, green, blue, 255])?),
        ["opacity", share] => scaled([255, 255, 255, byte(share)?]),
        ["noalpha"] => Box::new(|[red, green, blue, _]| [red, green, blue, 255]),
        ["invert", channels] => {
            let flips = ['r', 'g', 'b', 'a'].map(|channel| if channels.contains(channel) { 255 } else { 0 });
            Box::new(move |old| std::array::from_fn(|it| old[it] ^ flips[it]))
        }
        ["makealpha", key] => {
            let key: Vec<u8> = key.split(',').map(byte).collect::<Result<_, _>>()?;
            Box::new(move |old| if old[..3] == key[..] { [0; 4] } else { old })
        }
        _ => return Err(BadPicture::UnknownModifier(words.join(":"))),
    })
}

/// Turns are anticlockwise, and follow a flip.
fn transformed(mut picture: RgbaImage, steps: &str) -> Result<RgbaImage, BadPicture> {
    const NUMBERED: [&str; 8] = ["I", "R90", "R180", "R270", "FX", "FXR90", "FY", "FYR90"];
    let steps = steps
        .parse()
        .ok()
        .and_then(|number: usize| NUMBERED.get(number))
        .map_or(steps.to_uppercase(), |it| it.to_string());
    let mut rest = &*steps;
    for _ in 0..DEEPEST {
        let Some(step) = ["I", "R90", "R180", "R270", "FX", "FY"].into_iter().find(|step| rest.starts_with(step))
        else {
            break;
        };
        picture = match step {
            "R90" => imageops::rotate270(&picture),
            "R180" => imageops::rotate180(&picture),
            "R270" => imageops::rotate90(&picture),
            "FX" => imageops::flip_horizontal(&picture),
            "FY" => imageops::flip_vertical(&picture),
            _ => picture,
        };
        rest = &rest[step.len()..];
    }
    if rest.is_empty() { Ok(picture) } else { Err(BadPicture::NotATransform(steps)) }
}

/// Our own modifier: what pointed right points to the top right corner.
fn diagonal(picture: &RgbaImage) -> RgbaImage {
    const SIDE: u32 = 32;
    RgbaImage::from_fn(SIDE, SIDE, |x, y| {
        let [x, y] = [x, y].map(|it| (it as f32 + 0.5) / SIDE as f32 - 0.5);
        let (along, across) = ((x - y) / 1.8 + 0.5, (x + y) / 1.8 + 0.5);
        let is_within = (0.0..1.0).contains(&along) && (0.0..1.0).contains(&across);
        let at = ((along * picture.width() as f32) as u32, (across * picture.height() as f32) as u32);
        picture.get_pixel_checked(at.0, at.1).filter(|_| is_within).copied().unwrap_or(Rgba([0; 4]))
    })
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;

    /// Every file is a red pixel with a clear one to its right.
    fn paint(spelling: &str) -> Result<RgbaImage, BadPicture> {
        let mut png = Cursor::new(Vec::new());
        RgbaImage::from_raw(2, 1, vec![255, 0, 0, 255, 0, 0, 0, 0])
            .unwrap()
            .write_to(&mut png, ImageFormat::Png)
            .unwrap();
        read(spelling, &|_| Some(png.get_ref().clone()))
    }

    #[test]
    fn a_modifier_in_brackets_changes_only_what_is_in_them() {
        assert_eq!(*paint("a.png^(a.png^[transformFX^[colorize:#00f:255)").unwrap(), [255, 0, 0, 255, 0, 0, 255, 255]);
        assert_eq!(*paint("[combine:2x1:1,0=a.png\\^[invert\\:rg").unwrap(), [0, 0, 0, 0, 0, 255, 0, 255]);
        assert_eq!(paint("a.png^[transform1").unwrap().get_pixel(0, 1).0, [255, 0, 0, 255]);
    }

    #[test]
    fn no_string_gives_a_panic_or_a_picture_past_the_limit() {
        let pieces: Vec<_> = "a.png ^ ^[ ( ) : \\ = , 0 -1 3x2 0x0 9999x1 2147483647,-2147483648 combine: sheet: resize: verticalframe: mask: lowpart: transform colorize: #f é diagonal".split(' ').collect();
        let mut chance = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..5000 {
            let spelling: String =
                (0..chance.random_range(1..9)).map(|_| pieces[chance.random_range(0..pieces.len())]).collect();
            let sides = paint(&format!("a.png^[{spelling}")).map_or([1; 2], |it| it.dimensions().into());
            assert!(sides.iter().all(|side| (1..=limits::PIXELS).contains(side)), "{spelling}");
        }
    }
}
