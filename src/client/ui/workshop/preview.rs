//! Draws where the selected prop would go. The forecast is made off the main thread.

use bevy::tasks::{AsyncComputeTaskPool, Task, block_on};

use crate::{
    client::{Playing, render::Guides},
    data::Name,
    sim::intent::Intents,
    stage::{Forecast, Mark, throw_from_home},
};

/// Even with no edit it is made again this often, since things get knocked out of the way.
const SECONDS_FRESH: f32 = 3.0;

#[derive(Default)]
pub(super) struct Preview {
    pub forecast: Forecast,
    task: Option<Task<Forecast>>,
    /// The prop, the throw and the count of edits that were last asked about, and when.
    asked: Option<((Name, u8, u64), f32)>,
}

impl Preview {
    pub fn keep_up(&mut self, playing: &mut Playing, prop: &Name, number: u8, now: f32) {
        if let Some(task) = self.task.take_if(|task| task.is_finished()) {
            self.forecast = block_on(task);
        }
        let question = (prop.clone(), number, playing.edits);
        if self.task.is_none()
            && self.asked.as_ref().is_none_or(|(asked, then)| *asked != question || now - then > SECONDS_FRESH)
        {
            let cues = [playing.game.resource::<Intents>().as_slice(), &throw_from_home(prop, number)].concat();
            let moment = playing.game.moment();
            self.task = Some(AsyncComputeTaskPool::get().spawn(async move { Forecast::of(moment, cues) }));
            self.asked = Some((question, now));
        }
    }

    pub fn draw(&self, guides: &mut Guides) {
        let paths = self.forecast.paths.values();
        guides
            .paths
            .extend(paths.map(|path| (path.iter().map(|point| point.as_dvec3()).collect(), [255, 190, 72, 235])));
        guides.spots.extend(self.forecast.marks.iter().take(100).map(|&(at, mark)| {
            let tint = match mark {
                Mark::Landing => [240, 70, 60, 255],
                Mark::Bounce => [255, 255, 255, 200],
                Mark::Chain => [120, 200, 255, 255],
                Mark::End => [126, 214, 120, 255],
            };
            (at.as_dvec3(), tint)
        }));
    }
}
