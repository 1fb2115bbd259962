//! One running simulation. It has an ECS world of its own, so that a preview, a replay or a solver
//! can run another beside it through the very same systems.

use bevy::{
    app::TaskPoolPlugin,
    ecs::{
        query::{QueryItem, ReadOnlyQueryData},
        schedule::SingleThreadedExecutor,
    },
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
};

use super::{
    Attempt, Recording, Script, attempt, recording,
    save::{self, Opened, Snapshot},
    schematic_command, script,
    set_up::set_up,
};
use crate::{
    data::{
        content::Content,
        scene::{Cue, LoadedScene},
        settings::Settings,
    },
    sim::{
        self,
        intent::Intents,
        journal::{Happened, Notes},
    },
};

/// All that a game starts from.
pub struct Production {
    pub content: Content,
    pub settings: Settings,
    pub scene: LoadedScene,
    pub world: Option<Opened>,
}

/// A copy of a game between two ticks, from which others can start. Taking one copies no blocks.
#[derive(Clone)]
pub struct Moment {
    content: Content,
    settings: Settings,
    snapshot: Snapshot,
}

#[derive(Deref, DerefMut)]
pub struct Game(World);

impl Game {
    pub fn new(Production { content, settings, scene, world: opened }: Production) -> Result<Self, String> {
        let mut game = Self::empty(content, settings);
        let recording = Recording::new(&scene, opened.as_ref(), game.resource())?;
        match opened {
            Some(opened) => save::begin(&mut game, opened, |world| set_up(world, &scene), &scene)?,
            None => set_up(&mut game, &scene)?,
        }
        let script = Script::new(&scene.scene.cues, game.now());
        game.insert_resource(script);
        game.insert_resource(recording);
        if let Some(attempt) = Attempt::of(&scene.scene) {
            game.insert_resource(attempt);
        }
        Ok(game)
    }

    /// It saves nothing, and has no cues.
    pub fn resume(Moment { content, settings, snapshot }: Moment) -> Self {
        let mut game = Self::empty(content, settings);
        snapshot.restore(&mut game).expect("a moment is taken from a whole game");
        let script = Script::new(&[], game.now());
        game.insert_resource(script);
        game
    }

    pub(super) fn app(content: Content, settings: Settings) -> App {
        let mut app = App::new();
        app.insert_resource(content).insert_resource(settings).add_plugins((TaskPoolPlugin::default(), TimePlugin));
        app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        app.add_plugins((sim::plugin, script::plugin, save::plugin, schematic_command::plugin));
        app.add_plugins((attempt::plugin, recording::plugin));
        app
    }

    fn empty(content: Content, settings: Settings) -> Self {
        let mut app = Self::app(content, settings);
        app.finish();
        app.cleanup();
        keep_to_one_thread(app.world_mut());
        // The first update only starts Bevy's clock.
        app.update();
        Self(std::mem::take(app.world_mut()))
    }

    pub fn moment(&mut self) -> Moment {
        let snapshot = Snapshot::take(self);
        Moment { content: self.resource::<Content>().clone(), settings: self.resource::<Settings>().clone(), snapshot }
    }

    /// It is carried out at the start of the next tick.
    pub fn give(&mut self, cue: Cue) {
        self.resource_mut::<Intents>().push(cue);
    }

    /// Runs one tick, and returns its events.
    pub fn tick(&mut self) -> Vec<Happened> {
        self.run_schedule(Main);
        self.clear_trackers();
        self.resource_mut::<Messages<Happened>>().drain().collect()
    }

    /// Since the scene began.
    pub fn seconds(&self) -> f64 {
        self.now().since(self.resource::<Script>().start)
    }

    /// Drops the cues after that time, and gives `last` once it has come.
    pub fn end_after(&mut self, seconds: f64, last: Option<Cue>) {
        self.resource_mut::<Script>().end_after(seconds, last);
    }

    pub fn is_over(&self) -> bool {
        self.resource::<Script>().is_over() && self.resource::<Intents>().is_empty()
    }

    /// Visits every entity that has these components.
    pub fn each<D: ReadOnlyQueryData>(&self, mut visit: impl FnMut(QueryItem<D>)) {
        if let Some(mut query) = self.try_query::<D>() {
            query.iter(self).for_each(&mut visit);
        }
    }

    /// Saves for the last time, if this is a saved world, and waits until that is on the disk.
    pub fn close(&mut self) -> Result<(), String> {
        save::finish(self)
    }
}

/// Waking other threads costs a hundred times what an empty tick does, and a game that is started from
/// within one of their tasks would wait for them for ever.
pub fn keep_to_one_thread(world: &mut World) {
    for (_, schedule) in world.resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
}
