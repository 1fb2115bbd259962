//! Answers the cue `Report` from what a client holds.

use std::collections::BTreeMap;

use bevy::prelude::*;

use crate::{
    data::{Name, content::Content},
    sim::journal::report::{Attachment, DropState, DummyState, PlayerState, ProjectileState, PropState, Report},
    view::{
        DT, DropView, FigureView, Flight, Inventory, LooseView, ProjectileView, PropMotion, PropView, Published, Role,
        Stance,
    },
};

/// Other players' inventories are empty, since it is not told them.
pub(super) fn report(view: &mut World, own: &Name, t: f64) -> Report {
    let (mut players, mut dummies) = (BTreeMap::new(), BTreeMap::new());
    for (seen, inventory) in view.query::<(&Published<FigureView>, Option<&Inventory>)>().iter(view) {
        let Some(FigureView { name, figure, hp, role, .. }) = seen.0.clone() else { continue };
        let (pos, inventory) = (figure.feet, inventory.map(Inventory::spelt_out).unwrap_or_default());
        match role {
            Role::Dummy(_) => _ = dummies.insert(name, DummyState { pos, hp }),
            Role::Player { .. } => _ = players.insert(name, PlayerState { pos, hp, inventory }),
        }
    }
    let flying = |(shown, flight): (&ProjectileView, &Flight)| ProjectileState {
        id: shown.id,
        item: shown.item.clone(),
        pos: flight.position(t),
        vel: flight.velocity(t),
    };
    let mut projectiles: Vec<_> = view.query::<(&ProjectileView, &Flight)>().iter(view).map(flying).collect();
    projectiles.sort_by_key(|state| state.id);
    let mut lying: Vec<_> = view.query::<&DropView>().iter(view).cloned().collect();
    lying.sort_by_key(|drop| drop.id);
    let drops = lying.iter().map(|drop| DropState { item: drop.stack.to_string(), pos: drop.pos }).collect();
    let mut props = view.query::<(&Published<PropView>, &Published<PropMotion>)>();
    let props = props
        .iter(view)
        .filter_map(|(prop, motion)| Some(prop_state(prop.0.as_ref()?, motion.0.as_ref()?, t)))
        .collect();
    let mut loose = view.query::<(&Published<LooseView>, &Published<PropMotion>)>();
    let state = |(body, motion): (&Published<LooseView>, &Published<PropMotion>)| {
        Some(body.0.as_ref()?.clump.state(&motion.0?.pose, &view.resource::<Content>().blocks))
    };
    let loose = loose.iter(view).filter_map(state).collect();
    Report { player: players.get(own).cloned(), players, projectiles, drops, dummies, props, loose }
}

fn prop_state(prop: &PropView, motion: &PropMotion, t: f64) -> (Name, PropState) {
    let turn = motion.pose.rotation * motion.pose_before.rotation.inverse();
    let state = PropState {
        color: prop.looks.color,
        scale: Some(prop.looks.scale).filter(|&scale| scale != 1.0),
        pos: motion.pose.translation,
        rot: motion.pose.rotation,
        vel: motion.velocity,
        spin: if turn.w < 0.0 { -turn } else { turn }.to_scaled_axis() / DT as f32,
        physical: prop.stance == Stance::Free,
        attached: match &prop.stance {
            Stance::Worn { by, point } => Some(Attachment { to: by.clone(), point: *point }),
            _ => None,
        },
        alpha: prop.looks.alphas(t).collect(),
        glow: prop.looks.glow(t),
    };
    (prop.name.clone(), state)
}
