//! A client that is in the game: its clock, its prediction, and the view that it makes of them, tick by tick.

use std::collections::VecDeque;

use bevy::{math::DVec3, prelude::*};

use super::{
    clock::{Clock, DELAY},
    inbox::Inbox,
    knowledge::{Changes, Knowledge},
    outgoing::Outgoing,
    prediction::Prediction,
    replication::Replication,
    scenery::{self, Scenery},
    shots::Shots,
};
use crate::{
    data::{Name, privilege::Privilege},
    net::wire::{Malformed, OwnState},
    sim::hooks::ModEffects,
    view::{
        DT, Event, FigureView, Happened, Hour, Inventory, MOST_WAITING, ModHud, PlayerView, Published, Role, Signs,
        Tick,
    },
};

pub(super) struct Joined {
    pub name: Name,
    pub view: World,
    pub clock: Clock,
    /// The clock as the client got in.
    pub start: Tick,
    pub outgoing: Outgoing,
    prediction: Prediction,
    scenery: Scenery,
    shots: Shots,
    /// The newest that has come.
    state: OwnState,
    hud: Option<ModHud>,
    /// Each with the time at which it is shown.
    events: VecDeque<(f64, Happened)>,
    /// The view's entity for the player, and their feet as last shown.
    own: Option<(Entity, DVec3)>,
}

impl Joined {
    pub fn new(
        name: Name,
        state: OwnState,
        knowledge: &mut Knowledge,
        replicas: &mut Replication,
    ) -> Result<Self, Malformed> {
        let (clock, mut view) = (Clock::new(state.now), World::new());
        view.init_resource::<ModEffects>();
        view.insert_resource(Signs(knowledge.signs.clone()));
        view.insert_resource(Hour(state.hour.into()));
        let mut joined = Self {
            name,
            view,
            start: clock.now(),
            clock,
            outgoing: default(),
            prediction: Prediction::new(),
            scenery: default(),
            shots: default(),
            state: state.clone(),
            hud: None,
            events: VecDeque::new(),
            own: None,
        };
        knowledge.changed = Changes { content: true, terrain: true, rest: true };
        joined.learn(knowledge);
        joined.prediction.start_from(&state)?;
        joined.read(replicas);
        joined.scenery.skip_ahead(&mut joined.view);
        Ok(joined)
    }

    pub fn read(&mut self, replicas: &mut Replication) {
        self.scenery.read(replicas, &mut self.view, &self.clock);
    }

    pub fn learn(&mut self, knowledge: &mut Knowledge) {
        let changed = std::mem::take(&mut knowledge.changed);
        if changed.content {
            self.prediction.set_content(&knowledge.content);
            self.view.insert_resource(knowledge.whole_content());
            scenery::give_models(&mut self.view, &knowledge.content.library);
        }
        if let Some(terrain) = knowledge.terrain.as_ref().filter(|_| changed.terrain) {
            self.prediction.set_terrain(terrain);
            self.view.insert_resource(terrain.clone());
        }
        if changed.rest {
            self.prediction.set_rules(&knowledge.rules);
            self.view.insert_resource(knowledge.backstage.clone());
            self.view.insert_resource(knowledge.staging.clone());
            self.view.insert_resource(knowledge.rigging.clone());
            knowledge.challenge.iter().for_each(|status| self.view.insert_resource(status.clone()));
        }
    }

    pub fn take_in(&mut self, inbox: &mut Inbox) -> Result<(), Malformed> {
        if let Some(state) = inbox.state.take().filter(|state| state.now > self.state.now) {
            self.heed(state)?;
        }
        if let Some((_, inventory)) = inbox.inventory.take_if(|(played, _)| *played >= self.outgoing.last_deed) {
            self.prediction.set_inventory(inventory);
        }
        self.hud = inbox.hud.take().or(self.hud.take());
        let latest = self.clock.now().seconds() + 2.0 * DELAY as f64 * DT;
        for mut happened in inbox.events.drain(..) {
            if self.shots.is_news(&mut happened.event, &self.name, self.clock.now()) {
                let is_talk = matches!(happened.event, Event::Chat { .. } | Event::Say { .. });
                self.events.push_back((if is_talk { 0.0 } else { happened.t.min(latest) }, happened));
            }
        }
        let mut effects = self.view.resource_mut::<ModEffects>();
        effects.sounds.append(&mut inbox.sounds);
        effects.sparks.append(&mut inbox.sparks);
        effects.sounds.truncate(MOST_WAITING);
        effects.sparks.truncate(MOST_WAITING);
        Ok(())
    }

    fn heed(&mut self, state: OwnState) -> Result<(), Malformed> {
        let jump = self.clock.hear(state.now);
        if jump != 0 {
            self.start.0 = self.start.0.saturating_add_signed(jump);
            self.scenery.skip_ahead(&mut self.view);
        }
        self.outgoing.note_played(state.played);
        let takes_look = state.is_turned && state.played >= self.outgoing.last_look;
        self.prediction.correct(&state, takes_look, state.played >= self.outgoing.last_deed)?;
        self.view.insert_resource(Hour(state.hour.into()));
        self.state = state;
        Ok(())
    }

    /// Plays one tick, and returns the events that the clock has come to.
    pub fn tick(&mut self, knowledge: &Knowledge) -> Vec<Happened> {
        let cues = self.outgoing.take(self.clock.now());
        self.clock.advance();
        self.show_the_others(knowledge);
        let may_shoot = !self.state.is_carrying
            && !self.state.walker.is_limp
            && knowledge.privileges.has(Privilege::Interact.name());
        let predicted = self.prediction.advance(cues, may_shoot, (self.outgoing.tick, self.clock.now()));
        self.outgoing.tick += 1;
        let mut events: Vec<_> = predicted.into_iter().filter_map(|it| self.shots.predicted(it, &self.name)).collect();
        self.show_the_player();
        let now = self.clock.now().seconds();
        while let Some((_, happened)) = self.events.pop_front_if(|(due, _)| *due <= now) {
            events.push(happened);
        }
        events
    }

    pub fn show_the_others(&mut self, knowledge: &Knowledge) {
        let now = self.clock.now();
        self.view.insert_resource(now);
        self.scenery.show(&mut self.view, now, &knowledge.content, |id| self.shots.is_predicted(id));
        self.prediction.follow(&mut self.view, &self.name);
        self.view.clear_trackers();
    }

    /// The server's replica of the player gives their hit points and their colour, and the prediction the rest.
    pub fn show_the_player(&mut self) {
        self.shots.show(&mut self.prediction.game, &mut self.view);
        let Some((figure, predicted, private)) = self.prediction.figure() else { return };
        let known = self.own.filter(|&(entity, _)| self.view.get_entity(entity).is_ok());
        let Some((entity, feet_before)) = known.or_else(|| Some((find(&mut self.view, &self.name)?, figure.feet)))
        else {
            return;
        };
        self.own = Some((entity, figure.feet));
        let mut shown = self.view.entity_mut(entity);
        if let Some(seen) = shown.get_mut::<Published<FigureView>>().and_then(|it| it.into_inner().0.as_mut()) {
            let mut role = predicted.role.clone();
            if let (Role::Player { shirt, .. }, Role::Player { shirt: chosen, .. }) = (&mut role, &seen.role) {
                *shirt = *chosen;
            }
            *seen = FigureView {
                name: self.name.clone(),
                figure,
                feet_before,
                hp: seen.hp,
                acting: seen.acting.clone(),
                limp: seen.limp,
                role,
            };
        }
        let OwnState { is_swinging, digging, is_carrying, grip, .. } = self.state;
        let grip = if grip.turn.is_finite() && grip.spin.is_finite() { grip } else { default() };
        let digging = digging.map(|(cell, done)| (cell, if done > 0.0 { done.min(1.0) } else { 0.0 }));
        shown.insert(Published(Some(PlayerView { is_swinging, digging, is_carrying, grip, ..private.clone() })));
        let inventory = self.prediction.inventory();
        if shown
            .get::<Inventory>()
            .is_none_or(|old| (&old.slots, old.selected) != (&inventory.slots, inventory.selected))
        {
            shown.insert(inventory.clone());
        }
        match self.hud.take() {
            Some(hud) => shown.insert(hud),
            None => shown.insert_if_new(ModHud::default()),
        };
    }
}

fn find(view: &mut World, name: &Name) -> Option<Entity> {
    let mut figures = view.query::<(Entity, &Published<FigureView>)>();
    figures.iter(view).find(|(_, seen)| seen.0.as_ref().is_some_and(|it| it.name == *name)).map(|(entity, _)| entity)
}
