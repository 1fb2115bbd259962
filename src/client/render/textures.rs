//! Every picture, by name, as a layer of one array texture.

use std::{collections::HashMap, sync::Arc};

use bevy::prelude::*;
use image::{Rgba, RgbaImage, imageops};

use super::picture::{Atlas, Picture};
use crate::{
    client::{
        assets::{self, Media},
        frame::Frame,
    },
    data::{
        content::Content,
        picture::{self, BadPicture},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Textures>().add_systems(Update, (follow_mods.in_set(Frame::Aim), upload.in_set(Frame::Show)));
}

/// Pixels along each side of a layer.
const SIDE: u32 = 32;
/// What desktop graphics drivers allow.
const MOST_LAYERS: usize = 2048;
const MISSING: &str = "unknown_item";

pub struct Texture {
    pub layer: u16,
    pub picture: RgbaImage,
    /// Of the pixels that show.
    pub average: [u8; 4],
    /// The middle of each pixel at the rim of what shows, from 0 to 1 rightwards and downwards, and the way out of it.
    pub rim: Vec<(Vec2, Vec2)>,
}

impl Texture {
    /// The tint that gives plain white the colour which this has from afar.
    pub fn tint(&self) -> [u8; 4] {
        let linear = LinearRgba::from(Srgba::from_u8_array(self.average));
        linear.to_f32_array().map(|channel| (channel.sqrt() * 255.0).round() as u8)
    }

    /// Of what shows around a place, from 0 to 1 rightwards and downwards, leaving out dark outlines.
    pub fn color_near(&self, place: Vec2) -> [u8; 4] {
        let size = UVec2::from(self.picture.dimensions()).as_vec2();
        let is_near = |x, y| ((UVec2::new(x, y).as_vec2() + 0.5) / size).distance(place) < 0.09;
        let is_colored = |pixel: &Rgba<u8>| pixel[3] >= 128 && pixel.0[..3].iter().any(|&channel| channel > 70);
        let near = self.picture.enumerate_pixels().filter(|&(x, y, pixel)| is_near(x, y) && is_colored(pixel));
        let mut near = near.map(|(.., pixel)| pixel).peekable();
        if near.peek().is_some() { mean(near).0 } else { self.average }
    }
}

#[derive(Resource, Default)]
pub struct Textures {
    named: HashMap<String, Arc<Texture>>,
    layers: Vec<Arc<Texture>>,
    uploaded: usize,
    media: Media,
}

impl Textures {
    /// One that cannot be had is a placeholder and a warning.
    pub fn get(&mut self, name: &str) -> Arc<Texture> {
        if let Some(known) = self.named.get(name) {
            return known.clone();
        }
        if self.layers.is_empty() {
            self.add(RgbaImage::from_pixel(1, 1, Rgba([255; 4])));
        }
        let texture = match load(name, &self.media) {
            Ok(picture) if self.layers.len() < MOST_LAYERS => self.add(picture),
            Ok(_) => self.layers[0].clone(),
            Err(_) if name == MISSING => self.layers[0].clone(),
            Err(cause) => {
                warn!("the texture `{name}` cannot be shown: {cause}");
                self.get(MISSING)
            }
        };
        self.named.insert(name.to_owned(), texture.clone());
        texture
    }

    fn add(&mut self, picture: RgbaImage) -> Arc<Texture> {
        if let Some(same) = self.layers.iter().find(|known| known.picture == picture) {
            return same.clone();
        }
        let small =
            imageops::resize(&picture, picture.width().min(SIDE), picture.height().min(SIDE), imageops::Nearest);
        let [red, green, blue, _] = mean(small.pixels()).0;
        let layer = self.layers.len() as u16;
        self.layers.push(Arc::new(Texture { layer, average: [red, green, blue, 255], rim: rim(&small), picture }));
        self.layers[self.layers.len() - 1].clone()
    }
}

/// The game's own pictures are named without `.png`, so a mod's file of the same name does not change them.
fn load(name: &str, media: &Media) -> Result<RgbaImage, BadPicture> {
    let built_in = |file: &str| assets::find("textures", &format!("{}.png", file.trim_end_matches(".png")));
    picture::read(name, &|file| media.get(file).map_or_else(|| built_in(file), |path| assets::bytes(path)))
}

/// Layers keep their numbers, so meshes that are already made stay right.
fn follow_mods(content: Res<Content>, mut textures: ResMut<Textures>) {
    let media = &content.media;
    if !Arc::ptr_eq(media, &textures.media) {
        textures.media = media.clone();
        textures.named.retain(|name, _| !name.contains('.'));
    }
}

/// Colours count by how much they show, so that no dark fringe creeps in from what does not.
fn mean<'a>(pixels: impl Iterator<Item = &'a Rgba<u8>>) -> Rgba<u8> {
    let (sum, count) = pixels.fold((Vec4::ZERO, 0.0), |(sum, count), pixel| {
        let color = Vec4::from(pixel.0.map(f32::from));
        (sum + color.with_w(1.0) * color.w.max(0.01), count + 1.0)
    });
    Rgba((sum.xyz() / sum.w).extend(sum.w / count).to_array().map(|channel| channel.round() as u8))
}

fn rim(picture: &RgbaImage) -> Vec<(Vec2, Vec2)> {
    let size = Vec2::new(picture.width() as f32, picture.height() as f32);
    let shows = |at: IVec2| picture.get_pixel_checked(at.x as u32, at.y as u32).is_some_and(|pixel| pixel[3] >= 128);
    let pixels = picture.enumerate_pixels().map(|(x, y, _)| UVec2::new(x, y).as_ivec2()).filter(|&at| shows(at));
    let sides = pixels.flat_map(|at| [IVec2::X, IVec2::NEG_X, IVec2::Y, IVec2::NEG_Y].map(|side| (at, side)));
    let open = sides.filter(|&(at, side)| !shows(at + side));
    open.map(|(at, side)| ((at.as_vec2() + 0.5) / size, side.as_vec2() / size / 2.0)).collect()
}

/// A layer and its mipmaps. Holes get a shade of its colour, for where it is drawn as if it had none.
fn levels(texture: &Texture) -> impl Iterator<Item = RgbaImage> {
    let mut first = imageops::resize(&texture.picture, SIDE, SIDE, imageops::Nearest);
    let [red, green, blue, _] = texture.average.map(|channel| channel / 3 * 2);
    for hole in first.pixels_mut().filter(|pixel| pixel[3] == 0) {
        hole.0 = [red, green, blue, 0];
    }
    std::iter::successors(Some(first), |larger| {
        let half = larger.width() / 2;
        let four =
            |x: u32, y: u32| [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(a, b)| larger.get_pixel(2 * x + a, 2 * y + b));
        (half > 0).then(|| RgbaImage::from_fn(half, half, |x, y| mean(four(x, y).into_iter())))
    })
}

fn upload(mut textures: ResMut<Textures>, mut picture: ResMut<Picture>) {
    // An array needs two layers to be one.
    textures.get(MISSING);
    if textures.uploaded == textures.layers.len() {
        return;
    }
    let pixels = textures.layers.iter().flat_map(|texture| levels(texture)).flat_map(RgbaImage::into_raw).collect();
    picture.atlas = Some(Atlas { side: SIDE, layers: textures.layers.len() as u32, pixels });
    textures.uploaded = textures.layers.len();
}
