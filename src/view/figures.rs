//! Players and dummies as others see them, and what a player knows of themselves.

use bevy::{ecs::query::QueryData, math::DVec3, prelude::*};

use super::publishing::{Published, WriteView};
use crate::{
    data::{Name, content::Content, scene::DummyEntry, settings::Settings},
    sim::{
        bow::{BowState, BowStates, Shot, find_ammunition},
        clock::Tick,
        figure::{Acting, Dummy, Figure, Health, LeftAt, Limp},
        hands::{Digging, Pointed, Pointing},
        item::Inventory,
        names::Called,
        player::{Mode, Shirt, Walker},
        prop::{Carrying, Grip, Prop},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Figure, Published<FigureView>>();
    app.register_required_components::<Walker, Published<PlayerView>>();
    app.add_observer(withdraw).add_systems(WriteView, (show_dummies, show_players, show_players_to_themselves).chain());
}

#[derive(Component, Debug, Clone, PartialEq)]
pub struct FigureView {
    pub name: Name,
    pub figure: Figure,
    /// A tick ago.
    pub feet_before: DVec3,
    pub hp: i32,
    pub acting: Acting,
    pub limp: Option<Limp>,
    pub role: Role,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Role {
    Dummy(DummyEntry),
    Player {
        wielded: Option<Name>,
        /// Of the wielded bow.
        bow_state: BowState,
        /// In m/s, and 0 in flight.
        walking_speed: f64,
        shirt: Option<u8>,
    },
}

#[derive(Component, Debug, Clone, PartialEq)]
pub struct PlayerView {
    pub mode: Mode,
    pub velocity: DVec3,
    pub on_ground: bool,
    pub aim: Option<Aim>,
    /// The use button is down, and works the bare hand or a tool.
    pub is_swinging: bool,
    /// The cell that is being dug, and how far along that is, from 0 to 1.
    pub digging: Option<(IVec3, f64)>,
    pub is_carrying: bool,
    pub grip: Grip,
    /// Of the wielded bow.
    pub bow_state: BowState,
    /// The item that the wielded bow would shoot, and how that would fly.
    pub next_shot: Option<(Name, Shot)>,
}

/// What is under the crosshair and within reach.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Aim {
    Block(IVec3),
    Prop,
    OtherBody,
}

/// A player who leaves keeps their entity.
fn withdraw(left: On<Add, LeftAt>, mut commands: Commands) {
    commands.entity(left.entity).remove::<Published<FigureView>>();
}

type DummyParts<'a> =
    (&'a Called, Ref<'a, Figure>, Ref<'a, Health>, Ref<'a, Acting>, Option<&'a Limp>, &'a mut Published<FigureView>);

fn show_dummies(mut dummies: Query<DummyParts, With<Dummy>>) {
    for (name, figure, health, acting, limp, mut published) in &mut dummies {
        let is_at_rest =
            published.0.as_ref().is_some_and(|old| old.feet_before == old.figure.feet && old.limp.as_ref() == limp);
        if is_at_rest && !(figure.is_changed() || health.is_changed() || acting.is_changed()) {
            continue;
        }
        let view = FigureView {
            name: name.0.clone(),
            figure: *figure,
            feet_before: published.0.as_ref().map_or(figure.feet, |old| old.figure.feet),
            hp: health.hp,
            acting: Acting::clone(&acting),
            limp: limp.copied(),
            role: Role::Dummy(DummyEntry::of(name, &figure, &health)),
        };
        published.set_if_neq(Published(Some(view)));
    }
}

#[derive(QueryData)]
struct PlayerParts {
    entity: Entity,
    name: &'static Called,
    figure: &'static Figure,
    health: &'static Health,
    acting: &'static Acting,
    mode: &'static Mode,
    walker: &'static Walker,
    shirt: &'static Shirt,
    inventory: &'static Inventory,
    bows: &'static BowStates,
    digging: &'static Digging,
    is_carrying: Has<Carrying>,
    grip: &'static Grip,
    limp: Option<&'static Limp>,
}

impl PlayerPartsItem<'_, '_> {
    fn bow_state(&self) -> BowState {
        self.bows.of(self.inventory.wielded().and_then(|stack| stack.serial))
    }

    fn next_shot(&self, content: &Content, settings: &Settings, now: Tick) -> Option<(Name, Shot)> {
        let bow = content.bow(&self.inventory.wielded()?.name)?;
        let slot = find_ammunition(bow, self.inventory, content, settings).ok()?;
        let item = self.inventory.get(slot)?.name.clone();
        let shot = Shot::of(bow, content.arrow(&item).map(|arrow| &**arrow), self.bow_state(), now, settings);
        Some((item, shot))
    }
}

fn show_players(mut players: Query<(PlayerParts, &mut Published<FigureView>)>) {
    for (player, mut published) in &mut players {
        let role = Role::Player {
            wielded: player.inventory.wielded().map(|stack| stack.name.clone()),
            shirt: player.shirt.0,
            bow_state: player.bow_state(),
            walking_speed: if player.mode.is_flying() { 0.0 } else { player.walker.velocity.xz().length() },
        };
        let view = FigureView {
            name: player.name.0.clone(),
            figure: *player.figure,
            feet_before: published.0.as_ref().map_or(player.figure.feet, |old| old.figure.feet),
            hp: player.health.hp,
            acting: player.acting.clone(),
            limp: player.limp.copied(),
            role,
        };
        published.set_if_neq(Published(Some(view)));
    }
}

fn show_players_to_themselves(
    mut players: Query<(PlayerParts, &mut Published<PlayerView>)>,
    props: Query<(), With<Prop>>,
    pointing: Pointing,
    content: Res<Content>,
    settings: Res<Settings>,
    now: Res<Tick>,
) {
    for (player, mut published) in &mut players {
        let aim = pointing.of(player.entity).map(|pointed| match pointed {
            Pointed::Block(crossing) => Aim::Block(crossing.cell),
            Pointed::Body(body) if props.contains(body) => Aim::Prop,
            Pointed::Body(_) => Aim::OtherBody,
        });
        let view = PlayerView {
            mode: *player.mode,
            velocity: player.walker.velocity,
            on_ground: player.walker.on_ground,
            aim,
            is_swinging: player.digging.is_swinging,
            digging: player.digging.progress,
            is_carrying: player.is_carrying,
            grip: *player.grip,
            bow_state: player.bow_state(),
            next_shot: player.next_shot(&content, &settings, *now),
        };
        published.set_if_neq(Published(Some(view)));
    }
}
