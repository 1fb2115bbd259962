//! Takes a glimpse of the view, which is all that a guest has of the game.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    data::{content::Content, settings::Settings},
    stage::Glimpse,
    view::{
        Backstage, FigureView, Hour, Inventory, LocalPlayer, PlayerView, PropMotion, PropView, Rigging, Signs, Terrain,
        Tick,
    },
};

#[derive(SystemParam)]
pub struct Glimpses<'w, 's> {
    terrain: Res<'w, Terrain>,
    content: Res<'w, Content>,
    settings: Res<'w, Settings>,
    now: Res<'w, Tick>,
    hour: Res<'w, Hour>,
    signs: Res<'w, Signs>,
    backstage: Res<'w, Backstage>,
    rigging: Res<'w, Rigging>,
    props: Query<'w, 's, (&'static PropView, &'static PropMotion)>,
    figures: Query<'w, 's, &'static FigureView>,
    player: Query<'w, 's, (&'static FigureView, &'static PlayerView, &'static Inventory), With<LocalPlayer>>,
}

impl Glimpses<'_, '_> {
    pub(super) fn take(&self) -> Glimpse {
        let player = self.player.single().ok();
        Glimpse {
            terrain: Terrain::clone(&self.terrain),
            content: Content::clone(&self.content),
            settings: Settings::clone(&self.settings),
            now: *self.now,
            hour: self.hour.0,
            signs: Signs::clone(&self.signs),
            props: self.props.iter().map(|(view, motion)| (view.clone(), *motion)).collect(),
            absent: self.backstage.absent.clone(),
            figures: self.figures.iter().cloned().collect(),
            rigging: Rigging::clone(&self.rigging),
            own: player.map(|(figure, view, inventory)| (figure.name.clone(), view.mode, inventory.clone())),
        }
    }
}
