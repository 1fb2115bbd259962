//! A thrower's list of what to do on a hit or on arriving.

use bevy_egui::egui::Ui;

use super::fields::*;
use crate::{
    client::language::tr,
    data::{limits, thrower::Action},
};

pub fn show(ui: &mut Ui, actions: &mut Vec<Action>, help: &str) {
    let kinds = [
        ("Freeze", Action::Freeze),
        ("Stop spinning", Action::StopSpin),
        ("Match position", Action::MatchPosition),
        ("Match rotation", Action::MatchRotation),
        ("Come free", Action::Free { after: 1.0 }),
        ("Be caught", Action::Attach(6)),
        ("Be deleted", Action::Die { after: 0.0 }),
        ("Send a command", Action::Control { command: "Name%throw1".to_owned(), after: 0.0 }),
        ("Change material", Action::Material { gravity: 1.0, friction: 0.5, density: 0.0, bounce: 0.3 }),
        ("Say", Action::Say { channel: 0, text: String::new() }),
        ("Say on leaving", Action::SayOnLeaving { channel: 0, text: String::new() }),
        ("Remove a folder", Action::RemoveFolder { name: "".into(), after: 0.0 }),
    ];
    let add = growing_list(ui, actions, limits::STEPS, Action::Freeze, |ui, action| {
        variant(ui, action, &kinds);
        details(ui, action);
    });
    if let Some(add) = add {
        add.on_hover_text(tr(help));
    }
}

fn details(ui: &mut Ui, action: &mut Action) {
    match action {
        Action::MatchPosition | Action::MatchRotation | Action::StopSpin | Action::Freeze => {}
        Action::Free { after } | Action::Die { after } => seconds(ui, after),
        Action::Attach(point) => number(ui, point, limits::BODY_POINT, &tr("body point")),
        Action::Control { command, after } => {
            text(ui, command);
            seconds(ui, after);
        }
        Action::Material { gravity, friction, density, bounce } => {
            number(ui, gravity, limits::GRAVITY, &tr("gravity"));
            number(ui, friction, limits::FRICTION, &tr("friction"));
            number(ui, density, limits::DENSITY, "kg/m³");
            number(ui, bounce, limits::FRACTION, &tr("bounce"));
        }
        Action::Say { channel, text: said } | Action::SayOnLeaving { channel, text: said } => {
            text(ui, said);
            number(ui, channel, i32::MIN.into()..=i32::MAX.into(), &tr("channel"));
        }
        Action::RemoveFolder { name: folder, after } => {
            name(ui, folder);
            seconds(ui, after);
        }
    }
}
