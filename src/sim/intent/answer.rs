//! Lets an observer refuse with `?`, and tells the actor why.

use bevy::{
    ecs::system::{Adapt, IntoAdapterSystem, RunSystemError, SystemIn},
    prelude::*,
};

use crate::sim::{actor::Actors, journal::Journal, refusal::Refusal};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(tell_why_not);
}

/// Tells an actor why what they asked for was not done.
#[derive(EntityEvent)]
pub struct Refuse {
    #[event_target]
    pub actor: Entity,
    pub refusal: Refusal,
}

fn tell_why_not(refused: On<Refuse>, actors: Actors, mut journal: Journal) {
    journal.tell(actors.name(refused.actor), &refused.refusal);
}

type Outcome = Result<(), Refusal>;

pub trait AddRule {
    /// Adds an observer of an event whose target is an actor. A refusal is said to that actor.
    fn add_rule<E: EntityEvent, M: 'static>(
        &mut self,
        rule: impl IntoSystem<On<'static, 'static, E>, Outcome, M> + Send + 'static,
    ) -> &mut Self;
}

impl AddRule for App {
    fn add_rule<E: EntityEvent, M: 'static>(
        &mut self,
        rule: impl IntoSystem<On<'static, 'static, E>, Outcome, M> + Send + 'static,
    ) -> &mut Self {
        let rule = IntoSystem::into_system(IntoAdapterSystem::new(WithActor, rule));
        self.add_observer(rule.pipe(answer))
    }
}

/// Passes the event's target on beside what the rule returns.
struct WithActor;

impl<E: EntityEvent, S: System<In = On<'static, 'static, E>, Out = Outcome>> Adapt<S> for WithActor {
    type In = S::In;
    type Out = (Entity, Outcome);

    fn adapt(
        &mut self,
        event: SystemIn<'_, S>,
        run_rule: impl FnOnce(SystemIn<'_, S>) -> Result<Outcome, RunSystemError>,
    ) -> Result<Self::Out, RunSystemError> {
        let actor = event.event().event_target();
        Ok((actor, run_rule(event)?))
    }
}

fn answer(In((actor, outcome)): In<(Entity, Outcome)>, mut commands: Commands) {
    if let Err(refusal) = outcome {
        commands.trigger(Refuse { actor, refusal });
    }
}
