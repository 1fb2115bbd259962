//! Ends a flight: the hit works or fails, and whatever was flying ends up somewhere.

use bevy::{math::DVec3, prelude::*};

use super::{
    Load, Projectile, effects,
    sweep::{Impact, Obstacle, sweep_on},
};
use crate::{
    data::{content::Content, item_stack::ItemStack, settings::Settings},
    sim::{
        cast::Called,
        figure::Player,
        hooks::{Landing, hooks},
        item::{Drop, Drops, Inventory, Origin, Rest, give, scatter, wear},
        journal::{Event, Journal, Notes, Struck},
        prop,
        world::Terrain,
    },
};

/// The mass of a plain arrow, in kilograms.
const ARROW_KILOGRAMS: f64 = 0.1;

pub(super) fn resolve_all(In(impacts): In<Vec<Impact>>, world: &mut World) {
    for impact in impacts {
        let mut next = Some(impact);
        while let Some(impact) = next.take() {
            // An earlier arrow of this tick may have done away with what this one struck.
            let is_gone = match impact.on {
                Obstacle::Block(struck) => !world.resource::<Terrain>().block(struck.cell).is_solid(),
                Obstacle::Body { entity, .. } => world.get_entity(entity).is_err(),
                Obstacle::Nothing => false,
            };
            match is_gone {
                true => next = world.run_system_cached_with(sweep_on, (impact.entity, impact.t)).ok().flatten(),
                false => resolve(world, &impact),
            }
        }
    }
}

fn resolve(world: &mut World, impact: &Impact) {
    let Some(load) = world.get::<Projectile>(impact.entity).map(|projectile| projectile.load.clone()) else { return };
    world.despawn(impact.entity);
    let struck = match impact.on {
        Obstacle::Block(at) => {
            Some(Struck::Block { block: world.resource::<Terrain>().block(at.cell).name.clone(), cell: at.cell })
        }
        Obstacle::Body { entity, .. } => {
            world.get::<Called>(entity).map(|name| Struck::Body { target: name.0.clone() })
        }
        Obstacle::Nothing => None,
    };
    let hooks = hooks(world).filter(|_| load.arrow.as_ref().is_some_and(|arrow| arrow.is_hooked));
    let landing = hooks.map(|hooks| (hooks, impact.landing(&load, struck.clone())));
    let Some(struck) = struck else {
        landing.into_iter().for_each(|(hooks, landing)| _ = hooks.land(world, landing));
        return refund(world, &load);
    };
    world.resource_mut::<Journal>().note(impact.t, Event::Hit { id: impact.id, pos: impact.pos, struck });
    if let Obstacle::Body { entity, .. } = impact.on {
        prop::score(world, entity, impact.pos.as_vec3(), impact.t);
        let (mut body, momentum) = (world.entity_mut(entity), impact.velocity * load.mass() * ARROW_KILOGRAMS);
        prop::strike(&mut body, impact.velocity.as_vec3());
        prop::push(&mut body, momentum.as_vec3(), impact.pos.as_vec3());
    }
    if let Some((hooks, landing)) = landing {
        return if hooks.land(world, landing) { count_hit(world, &load) } else { refund(world, &load) };
    }
    let Some(arrow) = &load.arrow else { return lay_down(world, &load, impact) };

    let mut cargo = load.cargo.clone();
    match effects::apply(world, arrow, impact, &mut cargo) {
        Ok(()) if arrow.sticks => stick(world, &load, impact),
        Ok(()) => {}
        Err(reason) => {
            if load.origin != Origin::Volley {
                world.tell(reason);
            }
            return refund(world, &load);
        }
    }
    return_cargo(world, &load, cargo);
    count_hit(world, &load);
}

fn refund(world: &mut World, load: &Load) {
    let own = Some(load.stack.clone()).filter(|_| load.origin == Origin::Owned);
    own.into_iter().for_each(|stack| give(world, stack));
    return_cargo(world, load, load.cargo.clone());
}

fn return_cargo(world: &mut World, load: &Load, cargo: Option<ItemStack>) {
    let is_copy = load.origin == Origin::Copy && world.resource::<Player>().creative;
    cargo.into_iter().filter(|_| !is_copy).for_each(|stack| give(world, stack));
}

impl Impact {
    /// Out of what was struck.
    pub(super) fn normal(&self) -> DVec3 {
        match self.on {
            Obstacle::Block(struck) => struck.normal.as_dvec3(),
            Obstacle::Body { normal, .. } => normal,
            Obstacle::Nothing => DVec3::Y,
        }
    }

    fn landing(&self, load: &Load, on: Option<Struck>) -> Landing {
        let within = |cell: IVec3| self.pos.clamp(cell.as_dvec3() - 0.49, cell.as_dvec3() + 0.49);
        let (inside, before) = match self.on {
            Obstacle::Block(struck) => (within(struck.cell), within(struck.cell + struck.normal)),
            _ => (self.pos, self.pos + self.normal() * 0.999),
        };
        Landing { id: self.id, item: load.stack.name.clone(), inside, before, velocity: self.velocity, on }
    }

    /// Where something that is left at the hit is put.
    pub(super) fn outside(&self) -> DVec3 {
        self.pos + self.normal() * 0.1
    }
}

fn lay_down(world: &mut World, load: &Load, impact: &Impact) {
    scatter(world, load.cargo.clone(), impact.outside());
    let drop = Drop::falling(load.stack.clone(), impact.outside(), DVec3::ZERO, world.now().after(0.3));
    world.resource_mut::<Drops>().add(Drop { origin: load.origin, ..drop });
}

fn stick(world: &mut World, load: &Load, impact: &Impact) {
    let direction = impact.velocity.normalize_or(-impact.normal()).as_vec3();
    let rest = match impact.on {
        Obstacle::Block(struck) => Some(Rest::On(struck.cell)),
        Obstacle::Body { entity, .. } => {
            world.get::<Called>(entity).zip(world.get::<Transform>(entity)).map(|(name, pose)| {
                let unturn = pose.rotation.inverse();
                Rest::In {
                    host: name.0.clone(),
                    offset: unturn * (impact.pos.as_vec3() - pose.translation),
                    direction: unturn * direction,
                }
            })
        }
        Obstacle::Nothing => None,
    };
    let (rest, ready) = (rest.unwrap_or(Rest::Falling(DVec3::ZERO)), world.now().after(0.3));
    let drop =
        Drop { stack: load.stack.clone(), origin: load.origin, pos: impact.pos, stuck: Some(direction), rest, ready };
    world.resource_mut::<Drops>().add(drop);
}

fn count_hit(world: &mut World, load: &Load) {
    if load.bow.is_none() || !world.resource::<Settings>().toolranks {
        return;
    }
    world.resource_scope(|world, mut inventory: Mut<Inventory>| {
        if let Some(stack) = inventory.slots.iter_mut().flatten().find(|stack| stack.serial == load.bow)
            && let Some(bow) = world.resource::<Content>().bow(&stack.name)
        {
            wear::count_hit(stack, bow.uses);
        }
    });
}
