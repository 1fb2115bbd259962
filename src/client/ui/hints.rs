//! Teaches each control when it is first of use, one at a time.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, RichText, vec2};

use super::{desk::Desk, theme};
use crate::{
    client::{
        input::{Action, Buttons},
        language::tr,
        progress::Progress,
        screen::Screen,
    },
    sim::{
        journal::{Event, Happened},
        player::{Pointed, pointed},
        prop::{Prop, carried},
    },
    stage::Attempt,
};

/// A hint that has been shown this long has been read.
const SECONDS: f32 = 12.0;

#[derive(Default)]
pub(super) struct Lesson {
    shots: u32,
    shown: Option<(Action, f32)>,
}

pub(super) fn show(
    mut desk: Desk,
    buttons: Buttons,
    mut happened: MessageReader<Happened>,
    mut progress: ResMut<Progress>,
    mut lesson: Local<Lesson>,
) {
    lesson.shots +=
        happened.read().filter(|it| matches!(it.event, Event::Launch { .. } | Event::Throw { .. })).count() as u32;
    if let Some((action, _)) =
        lesson.shown.take_if(|(action, seconds)| *seconds > SECONDS || buttons.just_pressed(*action))
    {
        progress.learnt.insert(action);
    }
    if !desk.is_in_play() || *desk.screen != Screen::Play || !desk.playing.settings().hints {
        return;
    }
    let game = &mut desk.playing.game;
    let sees_a_prop =
        matches!(game.run_system_cached(pointed), Ok(Some(Pointed::Body(it))) if game.get::<Prop>(it).is_some());
    let (is_carrying, is_free) = (carried(game).is_some(), !game.contains_resource::<Attempt>());
    let hints = [
        (Action::Use, true, "shoots. Knock something over!"),
        (Action::Grab, sees_a_prop, "picks it up, to be thrown."),
        (Action::Forward, true, "walks, with the keys around it. The mouse looks."),
        (Action::Replay, lesson.shots >= 2, "replays your last shot in slow motion."),
        (Action::Rebuild, lesson.shots >= 3 && is_free, "rebuilds what has been knocked down."),
        (Action::Inventory, lesson.shots >= 4 && is_free, "opens your inventory. A bow shoots from the slot after it."),
        (Action::Challenges, lesson.shots >= 6 && is_free, "lists the challenges."),
        (Action::Spawn, lesson.shots >= 8 && is_free, "adds props."),
        (Action::Workshop, lesson.shots >= 10 && is_free, "opens the workshop, where you design throws."),
    ];
    let due = hints.into_iter().find(|(action, is_due, _)| *is_due && !progress.learnt.contains(action));
    lesson.shown = due.filter(|_| !is_carrying).map(|(action, ..)| {
        (
            action,
            lesson.shown.filter(|(shown, _)| *shown == action).map_or(0.0, |(_, seconds)| seconds)
                + desk.time.delta_secs(),
        )
    });
    let Some((action, _, text)) = is_carrying.then_some((Action::Use, true, "throws it.")).or(due) else { return };
    theme::plate(&desk.ctx(), "hint", Align2::CENTER_BOTTOM, vec2(0.0, -112.0), |ui| {
        ui.horizontal(|ui| {
            ui.label(RichText::new(buttons.bindings.name(action)).size(18.0).color(theme::AMBER));
            ui.label(RichText::new(tr(text)).size(18.0));
        });
    });
}
