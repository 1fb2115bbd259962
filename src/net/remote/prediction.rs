//! The client's own player, walked and shooting in a game of its own, by the very rules that the server runs.
//!
//! That game holds the terrain, and a frozen stand-in for each prop, figure and falling body. Its arrows have no
//! effects. When the server says where the player was at some tick, the steps since are taken again from there.

use std::{collections::VecDeque, sync::Arc};

use bevy::{ecs::entity::EntityHashMap, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::RigidBody;

use crate::{
    data::{
        Name,
        content::{Arrow, Content},
        limits,
        scene::{Cue, Landscape, LoadedScene, PLAYER_NAME, Pattern, PropEntry, Scene},
        settings::{SettingChanges, Settings},
    },
    net::wire::{Malformed, OwnState},
    sim::{
        item::Drops,
        names::{Called, Names},
        physics::SOLID,
        player::{Controls, Mode, Physique, Walker, walk_once},
        prop::{self, Prop},
    },
    stage::{Game, GameSetup},
    view::{
        self, Figure, FigureView, Happened, Inventory, LooseView, PlayerView, PropMotion, PropView, Published, Terrain,
        Tick,
    },
};

/// Steps are remembered for so many ticks. A state that is older still is taken as it is.
const REMEMBERED: usize = 90;
/// A correction of less than this many metres is eased in, by this share a tick.
const LARGEST_EASED: f64 = 2.0;
const EASING: f64 = 0.15;
const FASTEST: f64 = 300.0;

pub(super) struct Prediction {
    pub game: Game,
    player: Entity,
    /// What the player held and where they looked in each of the last ticks.
    steps: VecDeque<(u32, Controls, DVec3)>,
    /// From where the player is to where they are shown.
    slack: DVec3,
    /// By the entity of the view that each stands for, with the pattern of a prop's.
    stand_ins: EntityHashMap<(Entity, Option<Arc<Pattern>>)>,
}

impl Prediction {
    pub fn new() -> Self {
        let scene = LoadedScene::of(Scene { terrain: Landscape::Empty, ..default() });
        let setup = GameSetup { content: default(), settings: default(), scene, world: None };
        let mut game = Game::new(setup).expect("an empty scene has nothing to go wrong");
        game.stop_recording();
        view::watch(&mut game);
        let player = game.resource::<Names>().get(PLAYER_NAME).expect("every scene has its player");
        Self { game, player, steps: VecDeque::new(), slack: DVec3::ZERO, stand_ins: default() }
    }

    pub fn set_content(&mut self, content: &Content) {
        let mut harmless = content.clone();
        for arrow in harmless.items.values_mut().filter_map(|item| item.arrow.as_mut()) {
            *arrow = Arc::new(Arrow { effects: Vec::new(), sticks: false, ..Arrow::clone(arrow) });
        }
        self.game.insert_resource(harmless);
    }

    pub fn set_terrain(&mut self, terrain: &Terrain) {
        self.game.insert_resource(terrain.clone());
    }

    pub fn set_rules(&mut self, rules: &SettingChanges) {
        let mut settings = Settings::default();
        rules.apply(&mut settings);
        self.game.insert_resource(settings);
    }

    fn own<C: Component<Mutability = bevy::ecs::component::Mutable>>(&mut self) -> Mut<'_, C> {
        self.game.get_mut(self.player).expect("the player never leaves this game")
    }

    pub fn inventory(&self) -> &Inventory {
        self.game.get(self.player).expect("the player never leaves this game")
    }

    /// A bow keeps its serial, and with that its state, for as long as its like stays in its slot.
    pub fn set_inventory(&mut self, mut inventory: Inventory) {
        let mut own = self.own::<Inventory>();
        for (new, old) in inventory.slots.iter_mut().zip(&own.slots) {
            if let (Some(new), Some(old)) = (new, old) {
                new.serial = old.serial.filter(|_| old.name == new.name);
            }
        }
        *own = inventory;
    }

    /// Only a mod knows what its bow or its arrow does.
    fn wields_a_plain_bow(&self) -> bool {
        let (inventory, content) = (self.inventory(), self.game.content());
        let is_hooked =
            |slot| inventory.get(slot).and_then(|it| content.arrow(&it.name)).is_some_and(|it| it.is_hooked);
        let bow = inventory.wielded().and_then(|stack| content.bow(&stack.name));
        bow.is_some_and(|bow| !bow.asks_first) && !is_hooked(inventory.selected) && !is_hooked(inventory.selected + 1)
    }

    /// Plays the client's tick `tick`, which ends as the view's clock shows `now`.
    pub fn advance(&mut self, cues: Vec<Cue>, may_shoot: bool, (tick, now): (u32, Tick)) -> Vec<Happened> {
        self.game.insert_resource(Tick(now.0.saturating_sub(1)));
        let mut events = Vec::new();
        for cue in cues {
            match cue {
                Cue::Look(_) | Cue::Walk(..) | Cue::Jump(_) | Cue::Sneak(_) | Cue::Sprint(_) | Cue::Fly(_) => {
                    self.game.give(cue)
                }
                Cue::Hold(false) => self.game.give(cue),
                Cue::Use | Cue::Hold(true) if may_shoot && self.wields_a_plain_bow() => self.game.give(cue),
                // What the use button does next depends on it.
                Cue::Select(_) => {
                    self.game.give(cue);
                    self.game.give(Cue::Still);
                    events.extend(self.game.tick());
                }
                _ => {}
            }
        }
        events.extend(self.game.tick());
        if self.game.resource::<Drops>().iter().next().is_some() {
            self.game.resource_mut::<Drops>().clear();
        }
        let step = (tick, *self.own::<Controls>(), self.own::<Figure>().look);
        self.steps.push_back(step);
        self.steps.drain(..self.steps.len().saturating_sub(REMEMBERED));
        self.slack = if self.slack.length() < 0.001 { DVec3::ZERO } else { self.slack * (1.0 - EASING) };
        events
    }

    /// There is no earlier place to ease from.
    pub fn start_from(&mut self, state: &OwnState) -> Result<(), Malformed> {
        self.correct(state, true, true).map(|()| self.slack = DVec3::ZERO)
    }

    /// The server's look and mode are taken only where it has played all that the client has asked of them.
    pub fn correct(&mut self, state: &OwnState, takes_look: bool, takes_mode: bool) -> Result<(), Malformed> {
        let (feet, walker) = checked(state)?;
        let (before, controls) = (*self.own::<Figure>(), *self.own::<Controls>());
        let look = state.figure.look.try_normalize().filter(|_| takes_look).unwrap_or(before.look);
        if takes_mode {
            *self.own::<Mode>() = state.mode;
        }
        *self.own::<Walker>() = walker;
        self.own::<Figure>().feet = feet;
        let since: Vec<_> =
            self.steps.iter().copied().filter(|step| state.client_tick.is_none_or(|it| step.0 > it)).collect();
        for (_, held, looked) in since {
            *self.own::<Controls>() = held;
            self.own::<Figure>().look = looked;
            walk_once(&mut self.game.commands());
            self.game.flush();
        }
        *self.own::<Controls>() = controls;
        self.own::<Figure>().look = look;
        let slack = self.slack + before.feet - self.own::<Figure>().feet;
        self.slack = if slack.length() <= LARGEST_EASED { slack } else { DVec3::ZERO };
        Ok(())
    }

    /// The player as they are to be shown.
    pub fn figure(&self) -> Option<(Figure, &FigureView, &PlayerView)> {
        let (figure, seen, own) = self
            .game
            .entity(self.player)
            .get_components::<(&Figure, &Published<FigureView>, &Published<PlayerView>)>()
            .ok()?;
        Some((Figure { feet: figure.feet + self.slack, look: figure.look }, seen.0.as_ref()?, own.0.as_ref()?))
    }

    /// Gives the stand-ins the places that the view shows.
    pub fn follow(&mut self, view: &mut World, own: &Name) {
        self.stand_ins.retain(|&shown, (stand_in, _)| view.get_entity(shown).is_ok() || !self.game.despawn(*stand_in));
        for (shown, figure) in
            view.query_filtered::<(Entity, &Published<FigureView>), Changed<Published<FigureView>>>().iter(view)
        {
            if let Some(other) = figure.0.as_ref().filter(|other| other.name != *own) {
                self.pose_figure(shown, other);
            }
        }
        type Changes = Or<(Changed<Published<PropView>>, Changed<Published<PropMotion>>)>;
        let mut props = view.query_filtered::<(Entity, &Published<PropView>, &Published<PropMotion>), Changes>();
        for (shown, prop, motion) in props.iter(view) {
            if let (Some(prop), Some(motion)) = (&prop.0, &motion.0) {
                self.pose_prop(shown, prop, motion.pose);
            }
        }
        let mut falling = view
            .query_filtered::<(Entity, &Published<LooseView>, &Published<PropMotion>), Changed<Published<PropMotion>>>(
            );
        for (shown, loose, motion) in falling.iter(view) {
            if let (Some(loose), Some(motion)) = (&loose.0, &motion.0) {
                self.pose_rubble(shown, loose, motion.pose);
            }
        }
        self.game.flush();
    }

    fn forget(&mut self, shown: Entity) {
        if let Some((stand_in, _)) = self.stand_ins.remove(&shown) {
            self.game.despawn(stand_in);
        }
    }

    fn pose_figure(&mut self, shown: Entity, other: &FigureView) {
        if other.hp <= 0 || other.limp.is_some() {
            return self.forget(shown);
        }
        let spawn = || (self.game.spawn((Called(name_for(shown)), other.figure.with_body())).id(), None);
        let (stand_in, _) = *self.stand_ins.entry(shown).or_insert_with(spawn);
        self.game.entity_mut(stand_in).insert((other.figure, other.figure.body_pose()));
    }

    fn pose_rubble(&mut self, shown: Entity, loose: &LooseView, pose: Transform) {
        let spawn = || {
            let shape = loose.clump.collider(&self.game.resource::<Terrain>().blocks);
            (self.game.spawn((Called(name_for(shown)), RigidBody::Fixed, shape, SOLID, pose)).id(), None)
        };
        let (stand_in, _) = *self.stand_ins.entry(shown).or_insert_with(spawn);
        self.game.entity_mut(stand_in).insert(pose);
    }

    fn pose_prop(&mut self, shown: Entity, view: &PropView, pose: Transform) {
        let is_current =
            |(_, pattern): &&(_, Option<_>)| pattern.as_ref().is_some_and(|it| Arc::ptr_eq(it, &view.pattern));
        match self.stand_ins.get(&shown).filter(is_current) {
            Some(&(stand_in, _)) if !view.stance.is_held() => _ = self.game.entity_mut(stand_in).insert(pose),
            _ if view.stance.is_held() => self.forget(shown),
            _ => {
                self.forget(shown);
                let entry = PropEntry {
                    physical: false,
                    worn: None,
                    patrol: None,
                    breaks_at: None,
                    ..view.pattern.entry.clone()
                };
                let inert = Prop { pattern: Arc::new(entry.into()), home: pose };
                let stand_in = prop::spawn(&mut self.game.commands(), name_for(shown), inert).id();
                self.game.flush();
                self.stand_ins.insert(shown, (stand_in, Some(view.pattern.clone())));
            }
        }
    }
}

/// A stand-in's own, since any player on the server may be called `player`.
fn name_for(shown: Entity) -> Name {
    shown.to_string().into()
}

/// A step is swept through every block on its way, so no number may be wild.
fn checked(state: &OwnState) -> Result<(DVec3, Walker), Malformed> {
    let Walker { velocity, drift, physique: Physique { speed, jump, gravity }, .. } = state.walker;
    let factors = DVec3::new(speed, jump, gravity);
    if !(state.figure.feet + velocity + drift + factors).is_finite() {
        return Err(Malformed);
    }
    let DVec3 { x: speed, y: jump, z: gravity } = factors.clamp(DVec3::splat(-100.0), DVec3::splat(100.0));
    let [velocity, drift] = [velocity, drift].map(|it| it.clamp(DVec3::splat(-FASTEST), DVec3::splat(FASTEST)));
    let edge = DVec3::splat(limits::WORLD_EDGE);
    Ok((
        state.figure.feet.clamp(-edge, edge),
        Walker { velocity, drift, physique: Physique { speed, jump, gravity }, ..state.walker },
    ))
}
