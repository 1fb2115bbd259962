//! One running simulation. It has an ECS world of its own, so that a preview, a replay or a solver
//! can run another beside it through the very same systems.

use std::time::Duration;

use bevy::{
    app::TaskPoolPlugin,
    ecs::{
        query::{QueryItem, ReadOnlyQueryData},
        schedule::SingleThreadedExecutor,
    },
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
};
use thiserror::Error;

use super::{
    attempt,
    recording::{self, Recording},
    save::{self, Opened, SaveError, Snapshot},
    schematic_command,
    script::{self, SceneCues},
    set_up::{SetUpError, set_up},
};
use crate::{
    data::{
        Name,
        content::Content,
        library::{Asset, BadAsset},
        scene::{Cue, LoadedScene, PLAYER_NAME},
        settings::Settings,
    },
    sim::{
        self,
        clock::Tick,
        intent::PendingCues,
        journal::{Happened, TickEvents},
        names::Names,
    },
    view,
};

/// The most drops that a replay has, and the most projectiles.
const REPLAYED: usize = 2000;

/// All that a game starts from.
pub struct GameSetup {
    pub content: Content,
    pub settings: Settings,
    pub scene: LoadedScene,
    pub world: Option<Opened>,
}

#[derive(Error, Debug)]
pub enum StartError {
    #[error(transparent)]
    Scene(#[from] SetUpError),
    #[error(transparent)]
    World(#[from] SaveError),
    #[error(transparent)]
    Library(#[from] BadAsset),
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
    pub fn new(GameSetup { mut content, settings, scene, world }: GameSetup) -> Result<Self, StartError> {
        content.library.add_all(&scene.library)?;
        let mut game = Self::empty(content, settings);
        let packed = world.as_ref().map(Opened::packed).transpose()?.flatten();
        let recording = Recording::new(&scene, packed, game.settings());
        match world {
            Some(world) if world.exists() => save::resume(&mut game, world)?,
            Some(world) => {
                set_up(&mut game, &scene)?;
                save::begin(&mut game, world, &scene.scene.settings)?;
            }
            None => set_up(&mut game, &scene)?,
        }
        let cues = SceneCues::new(scene.cues(), game.now());
        game.insert_resource(cues);
        game.insert_resource(recording);
        attempt::begin(&mut game, &scene.scene);
        // A world that was last served has nobody in it.
        if scene.start.is_none() && game.resource::<Names>().get(PLAYER_NAME).is_none() {
            game.give(Cue::Join(PLAYER_NAME.into()));
        }
        Ok(game)
    }

    /// It saves nothing, and has no cues.
    pub fn resume(Moment { content, settings, snapshot }: Moment) -> Self {
        let mut game = Self::empty(content, settings);
        snapshot.restore(&mut game).expect("a moment is taken from a whole game");
        let cues = SceneCues::new([], game.now());
        game.insert_resource(cues);
        game
    }

    pub(super) fn app(content: Content, settings: Settings) -> App {
        let mut app = App::new();
        app.insert_resource(content).insert_resource(settings).add_plugins((TaskPoolPlugin::default(), TimePlugin));
        app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        app.add_plugins((sim::plugin, view::plugin, script::plugin, schematic_command::plugin));
        app.add_plugins((attempt::plugin, recording::plugin, save::plugin));
        app
    }

    fn empty(content: Content, settings: Settings) -> Self {
        super::heap::keep_warm();
        let mut app = Self::app(content, settings);
        app.finish();
        app.cleanup();
        keep_to_one_thread(app.world_mut());
        // The first update only starts Bevy's clock.
        app.update();
        Self(std::mem::take(app.world_mut()))
    }

    pub fn now(&self) -> Tick {
        *self.resource()
    }

    pub fn settings(&self) -> &Settings {
        self.resource()
    }

    pub fn content(&self) -> &Content {
        self.resource()
    }

    /// It takes no cue, since nothing happens until one names it. A recording is written with all that the game has.
    pub fn add_asset(&mut self, name: Name, asset: Asset) -> Result<(), BadAsset> {
        self.resource_mut::<Content>().library.add(name, asset)
    }

    pub fn moment(&mut self) -> Moment {
        let snapshot = Snapshot::take(self);
        self.moment_of(snapshot)
    }

    /// It is taken at every shot, so of a great many drops and projectiles it has only the latest.
    pub fn moment_for_a_replay(&mut self) -> Moment {
        let snapshot = Snapshot::with_the_latest(self, REPLAYED);
        self.moment_of(snapshot)
    }

    fn moment_of(&self, snapshot: Snapshot) -> Moment {
        Moment { content: self.content().clone(), settings: self.settings().clone(), snapshot }
    }

    /// It is carried out at the start of the next tick. A `Look` or a `Turn` replaces that player's like just before it.
    pub fn give(&mut self, cue: Cue) {
        let mut pending = self.resource_mut::<PendingCues>();
        pending.pop_if(|last| cue.supersedes(last));
        pending.push(cue);
    }

    /// The cues that have been given and not yet carried out.
    pub fn pending(&self) -> &[Cue] {
        self.resource::<PendingCues>()
    }

    /// Runs one tick, and returns its events.
    pub fn tick(&mut self) -> Vec<Happened> {
        self.run_schedule(Main);
        self.clear_trackers();
        self.take_events()
    }

    /// Those that no tick has returned. After [`close`](Self::close), they are what mods logged as they ended.
    pub fn take_events(&mut self) -> Vec<Happened> {
        self.resource_mut::<TickEvents>().take()
    }

    /// The scene's time 0, which in a saved world is not the world's.
    pub fn start(&self) -> Tick {
        self.resource::<SceneCues>().start
    }

    /// Since the scene began.
    pub fn seconds(&self) -> f64 {
        self.now().since(self.start())
    }

    /// Drops the cues after that time, and gives `last` once it has come.
    pub fn end_after(&mut self, seconds: f64, last: Option<Cue>) {
        self.resource_mut::<SceneCues>().end_after(seconds, last);
    }

    pub fn is_over(&self) -> bool {
        self.resource::<SceneCues>().is_over() && self.pending().is_empty()
    }

    pub fn stop_recording(&mut self) {
        self.remove_resource::<Recording>();
    }

    /// Visits every entity that has these components.
    pub(super) fn each<D: ReadOnlyQueryData>(&self, mut visit: impl FnMut(QueryItem<D>)) {
        if let Some(mut query) = self.try_query::<D>() {
            query.iter(self).for_each(&mut visit);
        }
    }

    /// Counts real time, and saves what has waited too long, as it does while the game is paused or slowed.
    pub fn save_if_overdue(&mut self, elapsed: Duration) {
        save::save_if_overdue(self, elapsed);
    }

    /// Why the last save failed, if it did. The one before it is still on the disk.
    pub fn save_trouble(&self) -> Option<SaveError> {
        self.get_resource::<save::Writer>()?.trouble()
    }

    /// Saves for the last time, if this is a saved world, and waits until that is on the disk.
    pub fn close(&mut self) -> Result<(), SaveError> {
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
