//! Teaches each control when it is first of use, one at a time.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Label, RichText, vec2};

use super::{context::PanelContext, fit, theme};
use crate::{
    client::{
        input::{Action, Presses},
        language::tr,
        progress::Progress,
        screen::Screen,
    },
    view::{Aim, ChallengeStatus, Event, Happened, LocalPlayer, PlayerView},
};

/// A hint that has been shown this long has been read.
const SECONDS: f32 = 12.0;

#[derive(Default)]
pub(super) struct Lesson {
    shots: u32,
    shown: Option<(Action, f32)>,
}

impl Lesson {
    fn seconds_shown(&self, action: Action) -> f32 {
        self.shown.filter(|(shown, _)| *shown == action).map_or(0.0, |(_, seconds)| seconds)
    }
}

pub(super) fn show(
    mut panel: PanelContext,
    player: Single<&PlayerView, With<LocalPlayer>>,
    challenge: Option<Res<ChallengeStatus>>,
    mut presses: Presses,
    mut happened: MessageReader<Happened>,
    mut progress: ResMut<Progress>,
    mut lesson: Local<Lesson>,
) {
    for happened in happened.read() {
        if let Event::Launch { by, .. } | Event::Throw { by, .. } = &happened.event
            && panel.player.is(by.as_ref())
        {
            lesson.shots += 1;
        }
    }
    let pressed = presses.take();
    if let Some((action, _)) = lesson.shown.take_if(|(action, seconds)| *seconds > SECONDS || pressed.contains(action))
    {
        progress.learnt.insert(action);
    }
    if !panel.is_in_play() || *panel.screen != Screen::Play || !panel.settings.hints || panel.viewpoint.is_the_shows {
        return;
    }
    let sees_a_prop = player.aim == Some(Aim::Prop);
    let is_free = challenge.is_none();
    let hints = [
        (Action::Use, true, "shoots. Knock something over!"),
        (Action::Grab, sees_a_prop, "picks it up, to be thrown. It also catches."),
        (Action::Forward, true, "walks, with the keys around it. The mouse looks."),
        (Action::Replay, lesson.shots >= 2, "replays your last shot in slow motion."),
        (Action::Rebuild, lesson.shots >= 3 && is_free, "rebuilds what has been knocked down."),
        (Action::Inventory, lesson.shots >= 4 && is_free, "opens your inventory. A bow shoots from the slot after it."),
        (Action::Challenges, lesson.shots >= 6 && is_free, "lists the challenges."),
        (Action::Spawn, lesson.shots >= 8 && is_free, "adds props."),
        (Action::Workshop, lesson.shots >= 10 && is_free, "opens the workshop, where you design throws."),
    ];
    let due = hints.into_iter().find(|(action, is_due, _)| *is_due && !progress.learnt.contains(action));
    let taught = due.filter(|_| !player.is_carrying).map(|(action, ..)| action);
    lesson.shown = taught.map(|action| (action, lesson.seconds_shown(action) + panel.time.delta_secs()));
    let throwing = player.is_carrying.then_some((Action::Use, true, "throws it. Hold it down to wind up."));
    let Some((action, _, text)) = throwing.or(due) else { return };
    theme::plate(&panel.ctx(), "hint", Align2::CENTER_BOTTOM, vec2(0.0, -112.0), |ui| {
        ui.set_max_width(fit::room(ui.ctx()).x);
        ui.horizontal(|ui| {
            ui.label(RichText::new(presses.bindings.name(action)).size(18.0).color(theme::AMBER));
            ui.add(Label::new(RichText::new(tr(text)).size(18.0)).wrap());
        });
    });
}
