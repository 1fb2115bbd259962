//! The events that carry an action to the feature that owns it.

use bevy::prelude::*;

#[derive(EntityEvent, Deref)]
pub struct Intent<A: Send + Sync + 'static> {
    #[event_target]
    pub actor: Entity,
    #[deref]
    pub action: A,
}

/// A cue of this actor's has had all of its effects.
#[derive(EntityEvent)]
pub struct IntentDone {
    #[event_target]
    pub actor: Entity,
}
