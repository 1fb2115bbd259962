//! Shows the client's own shots from its prediction, and hides the server's copies of them.

use std::collections::{BTreeMap, VecDeque};

use bevy::prelude::*;

use crate::{
    data::Name,
    view::{Event, Flight, Happened, ProjectileView, Tick},
};

/// Predicted ids start here, far above any that a server gives.
const FIRST_ID: u64 = 1 << 40;
/// A launch that the server has not matched within so many seconds was refused.
const PATIENCE: f64 = 2.0;
const MOST_MATCHED: usize = 4096;

#[derive(Default)]
pub(super) struct Shots {
    unmatched: VecDeque<(f64, u64, Name)>,
    /// The predicted id for each of the server's.
    matched: BTreeMap<u64, u64>,
    /// The view's entity for each predicted id.
    shown: BTreeMap<u64, Entity>,
}

impl Shots {
    /// Of the prediction's events, only a launch is news.
    pub fn predicted(&mut self, Happened { t, event }: Happened, own: &Name) -> Option<Happened> {
        let Event::Launch { id, item, pos, vel, .. } = event else { return None };
        self.unmatched.push_back((t, FIRST_ID + id, item.clone()));
        Some(Happened { t, event: Event::Launch { id: FIRST_ID + id, item, pos, vel, by: Some(own.clone()) } })
    }

    /// False for an event of the server's that has been told already.
    pub fn is_news(&mut self, event: &mut Event, own: &Name, now: Tick) -> bool {
        self.unmatched.retain(|&(t, ..)| now.seconds() < t + PATIENCE);
        match event {
            Event::Launch { id, item, by: Some(by), .. } if by == own => {
                let index = self.unmatched.iter().position(|(.., predicted)| predicted == item);
                let Some((_, predicted, _)) = index.and_then(|index| self.unmatched.remove(index)) else { return true };
                self.matched.insert(*id, predicted);
                if self.matched.len() > MOST_MATCHED {
                    self.matched.pop_first();
                }
                return false;
            }
            Event::Hit { id, .. } => *id = self.matched.get(id).copied().unwrap_or(*id),
            _ => {}
        }
        true
    }

    pub fn is_predicted(&self, id: u64) -> bool {
        self.matched.contains_key(&id)
    }

    pub fn show(&mut self, prediction: &mut World, view: &mut World) {
        let mut shown = BTreeMap::new();
        for (own, &flight) in prediction.query::<(&ProjectileView, &Flight)>().iter(prediction) {
            let id = FIRST_ID + own.id;
            let entity = self
                .shown
                .remove(&id)
                .unwrap_or_else(|| view.spawn((ProjectileView { id, ..own.clone() }, flight)).id());
            view.get_mut::<Flight>(entity).map(|mut old| old.set_if_neq(flight));
            shown.insert(id, entity);
        }
        for landed in std::mem::replace(&mut self.shown, shown).into_values() {
            view.despawn(landed);
        }
    }
}
