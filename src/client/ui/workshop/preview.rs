//! Draws where the selected prop would go. The forecast is made off the main thread.

use std::sync::Arc;

use bevy::tasks::{Task, block_on};

use super::context::Workshop;
use crate::{
    client::render::Guides,
    data::{Name, scene::Cue, thrower::Thrower},
    stage::{Forecast, Mark, throw_from_home},
};

/// Even with no edit it is made again this often, since things get knocked out of the way.
const SECONDS_FRESH: f32 = 3.0;

#[derive(Default)]
pub(super) struct Preview {
    pub forecast: Forecast,
    task: Option<Task<Forecast>>,
    /// With the time at which it was.
    asked: Option<(Question, f32)>,
}

#[derive(PartialEq)]
struct Question {
    prop: Name,
    number: u8,
    revision: u64,
    /// In a shared game, it changes with no new revision of the draft.
    thrower: Option<Arc<Thrower>>,
}

impl Preview {
    /// With `tried`, it shows that thrower in place of the prop's own.
    pub fn keep_up(&mut self, shop: &mut Workshop, prop: &Name, number: u8, tried: Option<&Arc<Thrower>>) {
        if let Some(task) = self.task.take_if(|task| task.is_finished()) {
            self.forecast = block_on(task);
        }
        let now = shop.panel.time.elapsed_secs();
        let thrower = tried.or(shop.props.pattern(prop).map(|pattern| &pattern.thrower)).cloned();
        let question = Question { prop: prop.clone(), number, revision: shop.panel.draft.revision, thrower };
        let is_fresh =
            self.asked.as_ref().is_some_and(|(asked, then)| *asked == question && now - then <= SECONDS_FRESH);
        if self.task.is_none() && !is_fresh {
            let commander = shop.ownership.commander(prop);
            let equip = tried.map(|thrower| Cue::Equip(prop.clone(), thrower.clone()));
            let cues = equip.into_iter().chain(throw_from_home(prop, number));
            let cues: Vec<_> = cues.map(|cue| cue.by(commander)).collect();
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
