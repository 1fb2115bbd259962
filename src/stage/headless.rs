//! Runs the simulation with no window, one tick at a time, as fast as it is asked to.

use bevy::{app::TaskPoolPlugin, prelude::*, time::TimeUpdateStrategy};

use super::{Production, Script};
use crate::{
    data::scene::Cue,
    sim::{clock::Tick, journal::Happened, step::Pace},
};

pub struct Headless {
    app: App,
    end: Tick,
    is_over: bool,
}

impl Headless {
    /// `last` is given after the scene's last tick.
    pub fn new(production: Production, last: Option<Cue>) -> Result<Self, String> {
        let seconds = production.scene.scene.seconds;
        let mut app = App::new();
        app.add_plugins((TaskPoolPlugin::default(), bevy::time::TimePlugin));
        app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        production.stage(&mut app)?;
        app.finish();
        app.cleanup();
        // The first update only starts Bevy's clock.
        app.update();
        let mut script = app.world_mut().resource_mut::<Script>();
        let end = script.start.after(seconds);
        script.end_with(end, last);
        Ok(Self { app, end, is_over: false })
    }

    pub fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    /// Runs one tick and returns its events. At the scene's end its last cues are given, and no more time passes.
    pub fn tick(&mut self) -> Option<impl Iterator<Item = Happened>> {
        if self.is_over {
            return None;
        }
        if *self.app.world().resource::<Tick>() >= self.end {
            self.is_over = true;
            self.app.insert_resource(Pace::Held);
        }
        self.app.update();
        Some(self.world().resource_mut::<Messages<Happened>>().into_inner().drain())
    }
}
