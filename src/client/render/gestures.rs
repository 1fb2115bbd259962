//! Notices when a figure throws, catches or is hurt.

use std::collections::HashMap;

use bevy::prelude::*;

use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, ViewReplaced},
    },
    data::Name,
    view::{Event, Happened, PropView},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Gestures>().add_systems(Update, watch.after(Frame::Aim).before(Frame::Draw));
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Gesture {
    Throw,
    Catch,
    Flinch,
}

#[derive(Resource, Default)]
pub struct Gestures {
    last: HashMap<Name, (Gesture, f64)>,
    props_held: HashMap<Name, usize>,
}

impl Gestures {
    /// What a figure last did, and when.
    pub fn last_of(&self, figure: &str) -> Option<(Gesture, f64)> {
        self.last.get(figure).copied()
    }

    pub fn is_holding(&self, figure: &str) -> bool {
        self.props_held.contains_key(figure)
    }

    fn note_holdings(&mut self, now_held: HashMap<Name, usize>, time: f64) {
        for name in now_held.keys().chain(self.props_held.keys()) {
            let now = now_held.get(name);
            let before = self.props_held.get(name);
            if now != before {
                let gesture = if now > before { Gesture::Catch } else { Gesture::Throw };
                self.last.insert(name.clone(), (gesture, time));
            }
        }
        self.props_held = now_held;
    }

    fn note_event(&mut self, Happened { t, event }: &Happened) {
        let (name, gesture) = match event {
            Event::Launch { by: Some(shooter), .. } => (shooter, Gesture::Throw),
            Event::Damage { target, .. } => (target, Gesture::Flinch),
            _ => return,
        };
        self.last.insert(name.clone(), (gesture, *t));
    }
}

fn watch(
    props: Query<&PropView>,
    time: Res<PictureTime>,
    mut happened: MessageReader<Happened>,
    mut replaced: MessageReader<ViewReplaced>,
    mut gestures: ResMut<Gestures>,
) {
    let mut props_held = HashMap::new();
    for holder in props.iter().filter_map(|prop| prop.stance.holder()) {
        *props_held.entry(holder.clone()).or_default() += 1;
    }
    if replaced.read().count() > 0 {
        *gestures = Gestures { props_held, ..default() };
        return;
    }
    gestures.note_holdings(props_held, time.seconds);
    for happened in happened.read() {
        gestures.note_event(happened);
    }
}
