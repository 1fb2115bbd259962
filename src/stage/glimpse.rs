//! Makes a game of what a guest can see, so that the preview, the solver and the replay work away from the server.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use super::{
    game::{Game, GameSetup},
    script::SceneCues,
};
use crate::{
    data::{
        Name,
        content::Content,
        item_stack::ItemStack,
        scene::{LoadedScene, PLAYER_NAME, Pattern, Scene},
        settings::Settings,
    },
    sim::{
        actor::Director,
        clock::Tick,
        figure::Figure,
        item::{Inventory, Origin},
        journal::Event,
        names::Names,
        player::{self, Mode, Shirt},
        projectile::{Launch, Launched, Payload, Shooter},
        prop::{self, Absence, Absent, AbsentProps, Prop, Stance},
        thrower::{Cause, StartThrow},
        world::{Hour, Signs, Terrain},
    },
    view::{FigureView, PropMotion, PropView, Rigging, Role},
};

/// A prop that is thrown from within this many metres of its home is taken to have been reset first.
const AT_HOME: f32 = 0.05;

/// A copy of a view, which copies no blocks. It lacks what a view does not show: the steps that throws have still to
/// take, the spin of props, protected areas, and what others carry.
#[derive(Clone)]
pub struct Glimpse {
    pub terrain: Terrain,
    pub content: Content,
    pub settings: Settings,
    pub now: Tick,
    pub hour: f64,
    pub signs: Signs,
    pub props: Vec<(PropView, PropMotion)>,
    pub absent: BTreeMap<Name, Arc<Pattern>>,
    pub figures: Vec<FigureView>,
    pub rigging: Rigging,
    /// The player whose view it is.
    pub own: Option<(Name, Mode, Inventory)>,
}

impl Glimpse {
    /// It saves nothing, and has no cues.
    pub fn into_game(self) -> Game {
        let scene = LoadedScene::of(Scene::default());
        let setup = GameSetup { content: self.content, settings: self.settings, scene, world: None };
        let mut game = Game::new(setup).expect("an empty scene names nothing that could be missing");
        game.stop_recording();
        if let Some(of_the_scene) = find(&game, PLAYER_NAME) {
            game.despawn(of_the_scene);
        }
        game.insert_resource(self.terrain);
        game.insert_resource(self.now);
        game.insert_resource(Hour(self.hour));
        game.insert_resource(self.signs);
        game.insert_resource(SceneCues::new([], self.now));
        game.insert_resource(absent_props(self.absent));

        for figure in self.figures {
            add_figure(&mut game, figure);
        }
        if let Some((name, mode, inventory)) = self.own
            && let Some(own) = find(&game, &name)
        {
            game.entity_mut(own).insert((mode, inventory));
        }
        for (view, motion) in self.props {
            add_prop(&mut game, view, motion);
        }
        self.rigging.0.into_iter().for_each(|joint| _ = game.spawn(joint));
        game
    }

    /// A game in which a launch or a throw happens again. The glimpse is of the moment before it.
    pub fn repeating(self, event: &Event) -> Game {
        let mut game = self.into_game();
        match event {
            Event::Launch { id, item, pos, vel, by } => {
                game.insert_resource(Launched(id.saturating_sub(1)));
                shoot(&mut game, item, *pos, *vel, by.clone());
            }
            Event::Throw { prop, number, pos, vel, by, .. } => match find(&game, prop) {
                Some(entity) => throw(&mut game, entity, *number, *pos, by.clone()),
                None => toss_a_copy(&mut game, prop, *pos, *vel),
            },
            _ => {}
        }
        game.flush();
        game
    }
}

fn find(world: &World, name: &str) -> Option<Entity> {
    world.resource::<Names>().get(name)
}

fn absent_props(patterns: BTreeMap<Name, Arc<Pattern>>) -> AbsentProps {
    let mut absent = AbsentProps::default();
    for (name, pattern) in patterns {
        let why = if pattern.entry.stored { Absence::Stored } else { Absence::Detached };
        absent.insert(name, Absent { prop: pattern.into(), why });
    }
    absent
}

fn add_figure(world: &mut World, view: FigureView) {
    if find(world, &view.name).is_some() {
        return;
    }
    let mut figure = world.spawn_empty();
    match view.role {
        Role::Dummy(entry) => figure.insert(entry.bundle()),
        Role::Player { shirt, .. } => figure.insert(player::spawn(view.name, view.figure)).insert(Shirt(shirt)),
    }
    .insert(view.acting);
}

/// The figures must be in the world already.
fn add_prop(world: &mut World, view: PropView, motion: PropMotion) {
    if find(world, &view.name).is_some() {
        return;
    }
    let is_holder_unseen = view.stance.holder().is_some_and(|holder| find(world, holder).is_none());
    let stance = if is_holder_unseen { Stance::Frozen } else { view.stance };
    let mut commands = world.commands();
    let mut entity = prop::spawn(&mut commands, view.name, view.pattern.into());
    // The stance comes first, since taking one may move the prop.
    entity.insert((stance, view.looks));
    entity.insert((motion.pose, Velocity { linear: motion.velocity, angular: Vec3::ZERO }));
    world.flush();
}

fn shoot(world: &mut World, item: &Name, from: DVec3, velocity: DVec3, by: Option<Name>) {
    let archer = by.as_ref().and_then(|name| find(world, name));
    let payload = Payload {
        stack: ItemStack::new(item.clone(), 1),
        arrow: world.resource::<Content>().arrow(item).cloned(),
        cargo: None,
        origin: Origin::Volley,
        shooter: Shooter { actor: archer.unwrap_or(world.resource::<Director>().0), name: by, lag: 0 },
        bow: None,
    };
    world.trigger(Launch { payload: Arc::new(payload), from: vec![from], velocity });
}

/// Its thrower runs again, so that drag, spin and what follows a hit are as they were.
fn throw(world: &mut World, entity: Entity, number: u8, from: Vec3, by: Option<Name>) {
    let Ok((made, &seen, stance)) = world.entity(entity).get_components::<(&Prop, &Transform, &Stance)>() else {
        return;
    };
    let carrier = match stance {
        Stance::Carried { by } => find(world, by).and_then(|carrier| world.get::<Figure>(carrier)),
        _ => None,
    };
    let cause = carrier.map_or(Cause::Command, |figure| Cause::Hand(figure.gaze()));
    let pose = if made.home.translation.distance(from) < AT_HOME { made.home } else { seen.with_translation(from) };
    world.entity_mut(entity).insert((pose, Velocity::zero()));
    world.trigger(StartThrow { prop: entity, number: number.clamp(1, 3), cause, by });
}

/// The throw itself brought this prop into the world, so the glimpse has only its pattern.
fn toss_a_copy(world: &mut World, name: &Name, from: Vec3, velocity: Vec3) {
    let original = name.split_once('#').map_or(&**name, |(original, _)| original);
    let absent = world.resource::<AbsentProps>().get(original).map(|absent| &absent.prop);
    let present = || find(world, original).and_then(|entity| world.get::<Prop>(entity));
    let Some(made) = absent.or_else(present).cloned() else { return };
    let pose = made.home.with_translation(from);
    let mut commands = world.commands();
    let mut entity = prop::spawn(&mut commands, name.clone(), made);
    entity.insert(Stance::Free);
    entity.insert((pose, Velocity { linear: velocity, angular: Vec3::ZERO }));
}
