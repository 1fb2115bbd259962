//! Models that are made when they are first needed. All the copies of one are a single draw call.

use bevy::{platform::collections::HashMap, prelude::*, render::renderer::RenderDevice};

use super::{
    buffers::Model,
    geometry::Geometry,
    picture::{Brush, Picture, Placement, Stroke},
    shapes::{Grip, LinkShape, Outfit},
    sight::SeenBy,
};
use crate::{
    client::frame::Frame,
    data::{Name, animation::Joint, content::Content},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Models>().add_systems(Update, forget.run_if(resource_changed::<Content>).in_set(Frame::Aim));
    app.add_systems(Update, add_to_picture.in_set(Frame::Show));
}

/// A model is let go after this many frames without use. Dragging a size in the workshop makes one at each step.
const PATIENCE: u32 = 300;

/// All that tells one model from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum ModelKey {
    Link(LinkShape),
    /// The unit cube, with a layer and a tint for its +x, and others for the rest.
    Cube([(u16, [u8; 4]); 2]),
    BodyPart {
        outfit: Outfit,
        joint: Joint,
        sides: u8,
    },
    Statue(Outfit),
    /// One part of the model at this address. The library that holds it is content, so it goes when the model does.
    Imported {
        model: usize,
        part: usize,
        layer: u16,
    },
    /// A falling body, by its likeness.
    Loose(u64),
    Card(u16),
    Item(Name),
    /// With how many steps it is drawn.
    Bow(Name, u8),
    Arrow(Name),
    Silhouette(Name),
    Hand {
        grip: Grip,
        sleeve: [u8; 4],
    },
    /// There is only one of its kind.
    Only(&'static str),
}

#[derive(Resource, Default)]
pub struct Models(HashMap<ModelKey, Stock>);

pub struct Stock {
    pub model: Model,
    idle: u32,
    batches: Vec<(Brush, SeenBy, Vec<Placement>)>,
}

impl Models {
    pub fn get(&mut self, key: ModelKey, device: &RenderDevice, make: impl FnOnce(&mut Geometry)) -> &mut Stock {
        let stock = self.0.entry(key).or_insert_with(|| {
            let mut geometry = Geometry::default();
            make(&mut geometry);
            Stock { model: Model::new(device, &geometry), idle: 0, batches: Vec::new() }
        });
        stock.idle = 0;
        stock
    }
}

impl Stock {
    pub fn place(&mut self, brush: Brush, seen_by: SeenBy, placement: Placement) {
        let seen_by = if brush.is_blended() { seen_by.only(SeenBy::EYE) } else { seen_by };
        match self.batches.iter_mut().find(|batch| (batch.0, batch.1) == (brush, seen_by)) {
            Some((.., placements)) => placements.push(placement),
            None => self.batches.push((brush, seen_by, vec![placement])),
        }
    }
}

/// Items may now look different.
fn forget(mut models: ResMut<Models>) {
    models.0.clear();
}

fn add_to_picture(mut models: ResMut<Models>, mut picture: ResMut<Picture>) {
    models.0.retain(|_, stock| stock.idle < PATIENCE);
    for stock in models.0.values_mut() {
        stock.idle += 1;
        for (brush, seen_by, mut placements) in stock.batches.drain(..).filter(|_| !stock.model.indices.is_empty()) {
            placements.sort_by_cached_key(|placement| placement.place().length_squared().to_bits());
            let distance = placements[0].place().length();
            // The sky is behind all that is in it.
            let distance = if brush == Brush::Sky { f32::MAX } else { distance };
            if brush.is_blended() {
                placements.reverse();
            }
            let copies = picture.place(placements);
            picture.strokes.push(Stroke { brush, model: stock.model.clone(), copies, seen_by, distance });
        }
    }
}
