//! Keeps up with the server's game, and passes on what happens in it.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    game::Step,
    glimpsing::Glimpses,
    guest::Guest,
    last_shot::{LastShot, Retake, is_shown_in_a_replay, missile_to_replay},
};
use crate::{
    client::{
        company::{Attempt, Company, Link, Meet, Outcome},
        playing_as::PlayingAs,
        replay::Replaying,
        screen::{Page, Screen},
    },
    view::Happened,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow_server.run_if(resource_exists::<Guest>).in_set(Step::Tick));
}

#[derive(SystemParam)]
struct Witness<'w, 's> {
    glimpses: Glimpses<'w, 's>,
    player: Res<'w, PlayingAs>,
    replaying: Option<Res<'w, Replaying>>,
    last_shot: ResMut<'w, LastShot>,
    happened: MessageWriter<'w, Happened>,
}

impl Witness<'_, '_> {
    fn pass_on(&mut self, mut events: Vec<Happened>) {
        if self.replaying.is_some() {
            events.retain(is_shown_in_a_replay);
        }
        for Happened { event, .. } in &events {
            // The view has not been copied yet, so it still shows the moment before.
            if let Some(missile) = missile_to_replay(event, &self.player) {
                let retake = Retake::Glimpsed(Box::new(self.glimpses.take()), Box::new(event.clone()));
                self.last_shot.0.insert(self.player.0.clone(), (retake, missile));
            }
        }
        self.happened.write_batch(events);
    }
}

fn follow_server(
    mut guest: ResMut<Guest>,
    real: Res<Time<Real>>,
    mut witness: Witness,
    mut company: ResMut<Company>,
    mut screen: ResMut<Screen>,
    mut requests: MessageWriter<Meet>,
) {
    if guest.is_cut_off {
        return;
    }
    match guest.remote.update(real.delta()) {
        Ok(events) => {
            witness.pass_on(events);
            let granted = Company::ASKED_ABOUT.into_iter().filter(|&privilege| guest.remote.may(privilege));
            company.link = Link::Joined(granted.collect());
            company.players = guest.remote.players().to_vec();
        }
        Err(cause) => {
            guest.is_cut_off = true;
            let (address, name) = (guest.address.clone(), guest.remote.name().clone());
            company.attempt = Some(Attempt { address, name, outcome: Outcome::Dropped(cause) });
            *screen = Screen::Menu(Page::Join);
            requests.write(Meet::Leave);
        }
    }
}
