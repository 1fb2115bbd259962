//! An explosion digs a crater, throws props and hurts figures. It spares whatever is protected from its shooter.

use bevy::{math::DVec3, prelude::*};

use super::{hit::Hit, shelter::Shelter};
use crate::{
    data::content::Content,
    sim::{
        clock::Tick,
        destruction::{Gouge, Loose},
        figure::{Blow, KnockDown, Wounds},
        hooks::{AskMods, WhichMayChange},
        item::{Drops, heap_up},
        journal::{Event, Journal},
        names::Names,
        physics::BeforeStep,
        prop::{Push, Strike, Substance},
        world::{ChangedBy, Terrain, cell_at, cells_in},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(explode).add_observer(dig_crater).add_observer(blast);
}

/// The blast is felt this many crater radii away.
const BLAST_REACH: f64 = 2.5;

/// A blast that pushes at this many m/s takes a figure off its feet.
const FELLING_SPEED: f32 = 4.0;

/// `push` is in m/s and `damage` in hit points, both at the centre.
#[derive(bevy::prelude::Event, Clone)]
pub(super) struct Explode {
    pub hit: Hit,
    pub radius: f64,
    pub push: f64,
    pub damage: f64,
}

#[derive(bevy::prelude::Event)]
struct Crater {
    centre: DVec3,
    cells: Vec<IVec3>,
}

/// What one prop or figure feels of an explosion, unless it is sheltered once the crater has been dug.
#[derive(EntityEvent)]
struct Blast {
    #[event_target]
    body: Entity,
    of: Explode,
    velocity: Vec3,
    blow: Blow,
}

fn explode(
    explosion: On<Explode>,
    terrain: Res<Terrain>,
    names: Res<Names>,
    poses: Query<&Transform, Without<Loose>>,
    loose: Query<Entity, With<Loose>>,
    mut journal: Journal,
    mut commands: Commands,
) {
    let (hit, radius) = (&explosion.hit, explosion.radius);
    let centre = hit.pos;
    journal.note_at(hit.t, Event::Explosion { pos: centre, radius });

    let is_in_the_crater = |&cell: &IVec3| {
        let block = terrain.block(cell);
        (block.is_solid() || block.needs_support()) && cell.as_dvec3().distance(centre) <= radius
    };
    let cells = cells_in(cell_at(centre - radius), cell_at(centre + radius)).filter(is_in_the_crater);
    unless_protected(hit, cells.map(|cell| (cell, cell)).collect(), &mut commands, move |cells, commands| {
        commands.trigger(Crater { centre, cells });
    });

    for body in &loose {
        commands.trigger(Gouge { body, point: centre.as_vec3(), radius: Some(radius as f32), leaves_drops: true });
    }
    let blasts = names.iter().filter_map(|(_, body)| {
        let at = poses.get(body).ok()?.translation.as_dvec3();
        Some((cell_at(at), explosion.felt_by(body, at)?))
    });
    unless_protected(hit, blasts.collect(), &mut commands, |blasts, commands| {
        blasts.into_iter().for_each(|blast| commands.trigger(blast));
    });
}

impl Explode {
    fn strength_at(&self, at: DVec3) -> f64 {
        1.0 - at.distance(self.hit.pos) / (self.radius * BLAST_REACH)
    }

    fn felt_by(&self, body: Entity, at: DVec3) -> Option<Blast> {
        let strength = self.strength_at(at);
        if strength <= 0.0 {
            return None;
        }
        // Lifted as well as pushed.
        let direction = ((at - self.hit.pos).normalize_or_zero().as_vec3() + Vec3::Y * 0.5).normalize();
        let blow = Blow::to_the_flesh(self.hit.shooter(), self.hit.t, self.damage * strength);
        Some(Blast { body, of: self.clone(), velocity: direction * (self.push * strength) as f32, blow })
    }
}

/// Goes on with those of the things whose cells the arrow may change.
fn unless_protected<T: Send + 'static>(
    hit: &Hit,
    things: Vec<(IVec3, T)>,
    commands: &mut Commands,
    then: impl FnOnce(Vec<T>, &mut Commands) + Send + 'static,
) {
    match hit.ignores_protection() {
        true => then(things.into_iter().map(|(_, thing)| thing).collect(), commands),
        false => commands.ask_mods(WhichMayChange(hit.shooter(), things), then),
    }
}

fn dig_crater(
    crater: On<Crater>,
    mut terrain: ResMut<Terrain>,
    mut drops: ResMut<Drops>,
    content: Res<Content>,
    now: Res<Tick>,
) {
    let mut rubble = Vec::new();
    for stack in crater.cells.iter().flat_map(|&cell| terrain.dig(cell, ChangedBy::Force)) {
        heap_up(&mut rubble, stack, &content);
    }
    drops.scatter_rubble(rubble, crater.centre, *now);
}

fn blast(
    blast: On<Blast>,
    props: Query<(&Substance, &BeforeStep, &Transform)>,
    shelter: Shelter,
    mut wounds: Wounds,
    mut commands: Commands,
) {
    let Blast { body, ref of, velocity, ref blow } = *blast;
    if shelter.hides(body, of.hit.outside(), |at| of.push * of.strength_at(at)) {
        return;
    }
    if wounds.strike(body, blow) && velocity.length() >= FELLING_SPEED {
        commands.trigger(KnockDown { figure: body, push: velocity });
    }
    if let Ok((substance, before, pose)) = props.get(body) {
        // A little under its centre, so that it tumbles.
        let point = pose.translation - Vec3::Y * before.reach * 0.15;
        commands.trigger(Strike { prop: body, velocity });
        commands.trigger(Push { prop: body, momentum: velocity * substance.mass, point });
    }
}
