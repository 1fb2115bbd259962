//! The arc that a thrower is shown is the one that is flown.

use bevy::prelude::*;

use super::game_of_text;
use crate::{
    data::{
        content::Content,
        folders,
        scene::{Cue, LoadedScene, PropEntry},
        text::{Location, Problems},
    },
    sim::{
        figure::Figure,
        names::Names,
        prop::{Grip, Prop},
        thrower::Toss,
    },
};

#[test]
fn the_arc_of_each_prop_on_offer_stays_within_a_fiftieth_of_its_real_flight() {
    let file = folders::overriding(Location::BuiltIn("spawn.ron".into()));
    let offered = LoadedScene::open(file, &Content::built_in(), &mut Problems::default()).unwrap().patterns;
    let with_profiles =
        offered.iter().filter(|it| it.entry.aero.is_some() || it.thrower.air.is_some() || &*it.entry.name == "Crate");
    for pattern in with_profiles {
        let mut game = game_of_text(r#"(settings: {"overarm.wind_z": "2"})"#);
        let entry = PropEntry { at: Vec3::new(2.0, 2.0, 0.0), physical: false, pitch: 0.0, ..pattern.whole_entry() };
        let grip = [
            Cue::Grab,
            Cue::Look([1.0, 0.3, 0.0].into()),
            Cue::Turn(0.0, 0.0, 10.0),
            Cue::Spin(0.0, 0.4),
            Cue::WindUp(true),
        ];
        for cue in [Cue::Put(Box::new(entry))].into_iter().chain(grip) {
            game.give(cue);
            (0..40).for_each(|_| _ = game.tick());
        }
        let [player, prop] = ["player", &pattern.entry.name].map(|name| game.resource::<Names>().get(name).unwrap());
        let (figure, grip) = game.entity(player).components::<(&Figure, &Grip)>();
        let (made, from) = game.entity(prop).components::<(&Prop, &Transform)>();
        let toss = Toss::of(&made.pattern, figure.gaze(), grip, grip.power(game.now().seconds()));
        let path = toss.path(from.translation, &made.pattern, game.content(), game.settings());
        let path: Vec<_> = path.take_while(|point| point.y > 1.3).collect();
        assert!(path.len() > 40, "{}", pattern.entry.name);
        game.give(Cue::WindUp(false));
        // A boomerang would else come back and hit its thrower.
        game.give(Cue::Walk(-1.0, 0.0));
        let mut flown = 0.0;
        for pair in path.windows(2) {
            game.tick();
            flown += pair[0].distance(pair[1]);
            let real = game.get::<Transform>(prop).unwrap().translation;
            assert!(real.distance(pair[1]) < 0.01 + flown / 50.0, "{}: {real} and {}", pattern.entry.name, pair[1]);
        }
    }
}
