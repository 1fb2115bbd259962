//! The pictures of items, as egui textures.

use std::collections::HashMap;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Color32, ColorImage, TextureHandle, TextureId, TextureOptions};
use image::RgbaImage;

use crate::{
    client::render::Textures,
    data::content::{Block, Content},
    view::SIDES,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<IconCache>();
}

const CUBE_PIXELS: usize = 72;

/// By item and texture layer, since a definition may change.
#[derive(Resource, Default)]
pub struct IconCache(HashMap<(String, u16), TextureHandle>);

#[derive(SystemParam)]
pub struct IconSource<'w> {
    content: Res<'w, Content>,
    cache: ResMut<'w, IconCache>,
    textures: ResMut<'w, Textures>,
}

impl IconSource<'_> {
    pub fn icons(&mut self) -> Icons<'_> {
        Icons { content: &self.content, cache: &mut self.cache, textures: &mut self.textures }
    }
}

pub struct Icons<'a> {
    pub content: &'a Content,
    pub cache: &'a mut IconCache,
    pub textures: &'a mut Textures,
}

impl Icons<'_> {
    pub fn of(&mut self, ctx: &egui::Context, name: &str) -> TextureId {
        let item = self.content.items.get(name);
        let texture = self.textures.get(item.map_or("unknown_item", |item| &item.texture));
        let make = || {
            let block = item.and_then(|item| item.block).map(|id| &self.content.blocks[id]);
            let picture = match block.filter(|block| block.is_solid()) {
                Some(block) => from_a_corner(block, self.textures),
                None => flat(&texture.picture),
            };
            ctx.load_texture(name, picture, TextureOptions::NEAREST)
        };
        self.cache.0.entry((name.to_owned(), texture.layer)).or_insert_with(make).id()
    }

    /// Any texture, with its size.
    pub fn picture(&mut self, ctx: &egui::Context, name: &str) -> (TextureId, egui::Vec2) {
        let texture = self.textures.get(name);
        let make = || ctx.load_texture(name, flat(&texture.picture), TextureOptions::NEAREST);
        let handle = self.cache.0.entry((String::new(), texture.layer)).or_insert_with(make);
        (handle.id(), handle.size_vec2())
    }
}

fn flat(picture: &RgbaImage) -> ColorImage {
    ColorImage::from_rgba_unmultiplied([picture.width() as usize, picture.height() as usize], picture)
}

/// A block's first box, seen from above one of its corners.
fn from_a_corner(block: &Block, textures: &mut Textures) -> ColorImage {
    let top = textures.get(block.top.as_ref().unwrap_or(&block.texture));
    let side = textures.get(&block.texture);
    let (low, high) =
        block.solids().first().map_or((Vec3::ZERO, Vec3::ZERO), |(low, high)| (low.as_vec3(), high.as_vec3()));
    let towards = Vec3::new(-1.0, -0.82, -1.0).normalize();
    let right = towards.cross(Vec3::Y).normalize();
    let pixels = (0..CUBE_PIXELS * CUBE_PIXELS).map(|index| {
        let on_screen =
            (Vec2::new((index % CUBE_PIXELS) as f32, (index / CUBE_PIXELS) as f32) + 0.5) / CUBE_PIXELS as f32 - 0.5;
        let from = (right * on_screen.x + towards.cross(right) * on_screen.y) * 1.62 - towards * 2.0;
        let (entries, exits) = ((high - from) / towards, (low - from) / towards);
        if entries.max_element() > exits.min_element() {
            return Color32::TRANSPARENT;
        }
        let at = from + towards * entries.max_element() + 0.5;
        let (picture, uv, shade) = match SIDES[entries.max_position() * 2 + 1] {
            IVec3::Y => (&top.picture, at.xz(), 1.0),
            IVec3::X => (&side.picture, 1.0 - at.zy(), 0.62),
            _ => (&side.picture, Vec2::new(at.x, 1.0 - at.y), 0.8),
        };
        let texel = (uv.clamp(Vec2::ZERO, Vec2::splat(0.999)) * UVec2::from(picture.dimensions()).as_vec2()).as_uvec2();
        let [red, green, blue, alpha] = picture.get_pixel(texel.x, texel.y).0;
        let [red, green, blue] = [red, green, blue].map(|channel| (f32::from(channel) * shade) as u8);
        Color32::from_rgba_unmultiplied(red, green, blue, alpha)
    });
    ColorImage::new([CUBE_PIXELS; 2], pixels.collect())
}
