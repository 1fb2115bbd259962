//! What an arrow does where it hits. Each effect says whether it happened, and the aftermath goes by that.

use bevy::{math::DVec3, prelude::*};

use super::{
    aftermath::{Conclude, EffectDone, EffectResults},
    explosion::Explode,
    hit::{Hit, Impact, Obstacle},
};
use crate::{
    data::{
        Name,
        content::{Effect, Targets},
        settings::Settings,
    },
    sim::{
        clock::Tick,
        destruction::{Gouge, Loose},
        figure::{Blow, RoomFinder, Wounds},
        hooks::{AskMods, HurtsObject, MayChange, ModObject},
        item::Drops,
        names::Called,
        player::{Builder, Teleport},
        refusal::Refusal,
        world::{ChangedBy, Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(wound).add_observer(dig).add_observer(build).add_observer(teleport).add_observer(deliver);
    app.add_observer(dig_body);
}

#[derive(EntityEvent)]
struct Wound {
    #[event_target]
    target: Entity,
    blow: Blow,
}

#[derive(Event)]
struct Dig {
    cell: IVec3,
    leaves_drops: bool,
}

#[derive(EntityEvent)]
struct DigBody {
    #[event_target]
    body: Entity,
    point: Vec3,
    leaves_drops: bool,
}

#[derive(Event)]
struct Build {
    block: Name,
    impact: Impact,
}

#[derive(Event)]
struct TeleportShooter(Hit);

#[derive(Event)]
struct Deliver(Hit);

/// None happens if the struck cell is protected, or the one that would be built in.
pub(super) fn apply(hit: Hit, commands: &mut Commands) {
    if hit.ignores_protection() {
        return take_effect(hit, Ok(()), commands);
    }
    let builds = effects_of(&hit).iter().any(|effect| matches!(effect, Effect::Place(_)));
    let cells = [hit.cell()].into_iter().chain(builds.then(|| hit.cell_before()));
    commands.ask_mods(MayChange(hit.shooter(), cells), |allowed, commands| take_effect(hit, allowed, commands));
}

fn take_effect(hit: Hit, allowed: Result<(), Refusal>, commands: &mut Commands) {
    if allowed.is_ok() {
        effects_of(&hit).iter().for_each(|effect| start(effect, &hit, commands));
    }
    commands.trigger(Conclude { hit, allowed });
}

fn effects_of(hit: &Hit) -> &[Effect] {
    match (&hit.payload.arrow, hit.on) {
        (Some(arrow), Obstacle::Block(_)) if arrow.target == Targets::Objects => &[],
        (Some(arrow), _) => &arrow.effects,
        (None, _) => &[],
    }
}

fn start(effect: &Effect, hit: &Hit, commands: &mut Commands) {
    match (effect, hit.on) {
        (Effect::Damage { groups, interval }, Obstacle::Body { entity, .. }) => {
            let blow = Blow { actor: hit.shooter(), t: hit.t, groups: groups.clone(), interval: *interval };
            commands.trigger(Wound { target: entity, blow });
        }
        (Effect::Dig | Effect::Remove, Obstacle::Block(struck)) => {
            commands.trigger(Dig { cell: struck.cell, leaves_drops: *effect == Effect::Dig });
        }
        (Effect::Dig | Effect::Remove, Obstacle::Body { entity, .. }) => {
            commands.trigger(DigBody { body: entity, point: hit.pos.as_vec3(), leaves_drops: *effect == Effect::Dig });
        }
        (Effect::Damage { .. } | Effect::Dig | Effect::Remove, _) => {}
        (Effect::Place(block), _) => commands.trigger(Build { block: block.clone(), impact: hit.impact }),
        (Effect::Teleport, _) => commands.trigger(TeleportShooter(hit.clone())),
        (Effect::Deliver, _) => commands.trigger(Deliver(hit.clone())),
        (&Effect::Explode { radius, push, damage }, _) => {
            commands.trigger(Explode { hit: hit.clone(), radius, push, damage });
            commands.trigger(EffectDone(Ok(())));
        }
    }
}

fn wound(wound: On<Wound>, mod_objects: Query<&Called, With<ModObject>>, mut wounds: Wounds, mut commands: Commands) {
    let report = |is_hurt: bool, commands: &mut Commands| {
        if is_hurt {
            commands.trigger(EffectDone(Ok(())));
        }
    };
    let Wound { target, blow } = &*wound;
    match mod_objects.get(*target) {
        Ok(Called(name)) => {
            let question = HurtsObject { actor: blow.actor, target: name.clone(), damage: blow.groups.clone() };
            commands.ask_mods(question, report);
        }
        Err(_) => report(wounds.strike(*target, blow), &mut commands),
    }
}

fn dig(dig: On<Dig>, mut terrain: ResMut<Terrain>, mut drops: ResMut<Drops>, now: Res<Tick>, mut commands: Commands) {
    let dug = terrain.dig(dig.cell, ChangedBy::Force);
    if dig.leaves_drops {
        drops.scatter_rubble(dug, dig.cell.as_dvec3(), *now);
    }
    commands.trigger(EffectDone(Ok(())));
}

fn dig_body(dig: On<DigBody>, loose: Query<(), With<Loose>>, mut commands: Commands) {
    let DigBody { body, point, leaves_drops } = *dig;
    if loose.contains(body) {
        commands.trigger(Gouge { body, point, radius: None, leaves_drops });
        commands.trigger(EffectDone(Ok(())));
    }
}

fn build(build: On<Build>, mut builder: Builder, mut commands: Commands) {
    let facing = match build.impact.on {
        Obstacle::Block(struck) => struck.normal,
        _ => IVec3::Y,
    };
    let block = builder.terrain.blocks.id(&build.block).map_err(Refusal::from);
    commands.trigger(EffectDone(
        block.and_then(|block| builder.build(block, build.impact.cell_before(), facing, ChangedBy::Force)),
    ));
}

fn teleport(request: On<TeleportShooter>, room: RoomFinder, settings: Res<Settings>, mut commands: Commands) {
    let (hit, player) = (&request.0, request.0.shooter());
    let Some(feet) = room.beside(hit.pos, hit.normal(), player) else {
        return commands.trigger(EffectDone(Err(Refusal::NoRoomToStand)));
    };
    let body = [0.5, 1.5].map(|up| cell_at(feet + DVec3::Y * up));
    let guarded = if settings.allow_teleport_in_protected { Vec::new() } else { body.to_vec() };
    commands.ask_mods(MayChange(player, guarded), move |allowed, commands| {
        if allowed.is_ok() {
            commands.trigger(Teleport { player, feet });
        }
        commands.trigger(EffectDone(allowed));
    });
}

fn deliver(request: On<Deliver>, mut results: ResMut<EffectResults>, mut drops: ResMut<Drops>, now: Res<Tick>) {
    if !results.is_cargo_delivered {
        drops.scatter(request.0.payload.cargo.clone(), request.0.outside(), *now);
    }
    results.is_cargo_delivered = true;
    results.has_worked = true;
}
