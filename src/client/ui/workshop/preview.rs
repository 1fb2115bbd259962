//! Draws where the selected prop would go. The forecast is made off the main thread.

use bevy::tasks::{Task, block_on};

use super::context::Workshop;
use crate::{
    client::render::Guides,
    data::Name,
    stage::{Forecast, Mark, throw_from_home},
};

/// Even with no edit it is made again this often, since things get knocked out of the way.
const SECONDS_FRESH: f32 = 3.0;

#[derive(Default)]
pub(super) struct Preview {
    pub forecast: Forecast,
    task: Option<Task<Forecast>>,
    /// The prop, the throw and the draft's revision that were last asked about, and when.
    asked: Option<((Name, u8, u64), f32)>,
}

impl Preview {
    pub fn keep_up(&mut self, shop: &mut Workshop, prop: &Name, number: u8) {
        if let Some(task) = self.task.take_if(|task| task.is_finished()) {
            self.forecast = block_on(task);
        }
        let now = shop.panel.time.elapsed_secs();
        let question = (prop.clone(), number, shop.panel.draft.revision);
        let is_fresh =
            self.asked.as_ref().is_some_and(|(asked, then)| *asked == question && now - then <= SECONDS_FRESH);
        if self.task.is_none() && !is_fresh {
            let commander = shop.ownership.commander(prop);
            let cues = throw_from_home(prop, number).map(|cue| cue.by(commander));
            self.task = Some(shop.game.forecast(&cues));
            self.asked = Some((question, now));
        }
    }

    pub fn draw(&self, guides: &mut Guides) {
        for path in self.forecast.paths.values() {
            guides.paths.push((path.iter().map(|point| point.as_dvec3()).collect(), [255, 190, 72, 235]));
        }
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
