//! Asks Rapier what is in the way, and what touches what.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::{
    prelude::*,
    rapier::geometry::{Aabb, ContactPair, SolverContact},
};

use super::{groups::QUESTION, posed::cuboid};
use crate::data::content::Bounds;

/// The props and figures, as of Rapier's last step. A question is about those for which its `among` holds.
#[derive(SystemParam)]
pub struct Bodies<'w, 's> {
    context: Single<
        'w,
        's,
        (&'static RapierContextSimulation, &'static RapierContextColliders, &'static RapierRigidBodySet),
    >,
}

#[derive(Debug, Clone, Copy)]
pub struct BodyHit {
    pub entity: Entity,
    /// How much of the path lies before it.
    pub fraction: f64,
    pub normal: DVec3,
}

/// A contact as Rapier found it at the start of its last step.
#[derive(Debug, Clone, Copy)]
pub struct Touch {
    /// None for the terrain.
    pub other: Option<Entity>,
    /// On the other's surface.
    pub point: Vec3,
    /// Out of the other.
    pub normal: Vec3,
    /// Negative where they overlap.
    pub gap: f32,
    /// False for surfaces that are only about to meet.
    pub is_firm: bool,
    /// The momentum that the whole face gave along its normal.
    pub impulse: f32,
}

impl Bodies<'_, '_> {
    fn ask<T>(&self, among: impl Fn(Entity) -> bool, question: impl FnOnce(RapierQueryPipeline) -> T) -> T {
        let (simulation, colliders, bodies) = *self.context;
        let filter = QueryFilter::new().groups(QUESTION).predicate(&among);
        let dispatcher = bevy_rapier3d::parry::query::DefaultQueryDispatcher;
        RapierQueryPipeline::new_scoped(&simulation.broad_phase, colliders, bodies, &filter, &dispatcher, question)
    }

    /// A box around all that Rapier knows of.
    pub fn extent(&self) -> Bounds {
        let all = self.ask(|_| true, |query| query.query_pipeline.bvh.root_aabb());
        (all.mins.as_dvec3(), all.maxs.as_dvec3())
    }

    /// Visits the box around each body that may reach into a box.
    pub fn visit_boxes(&self, (low, high): Bounds, mut visit: impl FnMut(Bounds)) {
        let within = Aabb::new(low.as_vec3(), high.as_vec3());
        self.ask(
            |_| true,
            |query| {
                for (_, collider) in query.query_pipeline.intersect_aabb_conservative(within) {
                    let own = collider.compute_aabb();
                    visit((own.mins.as_dvec3(), own.maxs.as_dvec3()));
                }
            },
        );
    }

    pub fn cast(&self, from: DVec3, to: DVec3, among: impl Fn(Entity) -> bool) -> Option<BodyHit> {
        let (direction, length) = (to - from).normalize_and_length();
        let ray = |query: RapierQueryPipeline| {
            query.cast_ray_and_get_normal(from.as_vec3(), direction.as_vec3(), length as f32, true)
        };
        let (entity, hit) = (length > 0.0).then(|| self.ask(among, ray))??;
        let normal = hit.normal.as_dvec3().normalize_or(-direction);
        Some(BodyHit { entity, fraction: (f64::from(hit.time_of_impact) / length).min(1.0), normal })
    }

    /// The first body that a box meets on a path. One that it is moving out of does not count.
    pub fn cast_box(&self, bounds: Bounds, path: DVec3, among: impl Fn(Entity) -> bool) -> Option<BodyHit> {
        let (at, shape) = cuboid(bounds);
        let options = ShapeCastOptions { max_time_of_impact: 1.0, stop_at_penetration: false, ..default() };
        let (entity, hit) =
            self.ask(among, |it| it.cast_shape(at.translation, Quat::IDENTITY, path.as_vec3(), &shape, options))?;
        Some(BodyHit { entity, fraction: hit.time_of_impact.into(), normal: -path.normalize_or_zero() })
    }

    /// Those that reach into a box.
    pub fn within(&self, bounds: Bounds, among: impl Fn(Entity) -> bool) -> Vec<Entity> {
        let (at, shape) = cuboid(bounds);
        self.ask(among, |query| query.intersect_shape(at.translation, Quat::IDENTITY, &shape).collect())
    }

    /// One that only touches the box leaves room.
    pub fn have_room_for(&self, (low, high): Bounds, among: impl Fn(Entity) -> bool) -> bool {
        let inset = ((high - low) / 4.0).min(DVec3::splat(0.02));
        self.within((low + inset, high - inset), among).is_empty()
    }

    /// Each pair that the entity is in contact in, and whether it is the first of the two.
    fn pairs(&self, entity: Entity) -> impl Iterator<Item = (&ContactPair, bool)> {
        let (simulation, colliders, _) = *self.context;
        colliders.entity2collider().get(&entity).into_iter().flat_map(|&own| {
            let pairs = simulation.narrow_phase.contact_pairs_with(own).filter(|pair| pair.has_any_active_contact());
            pairs.map(move |pair| (pair, pair.collider1 == own))
        })
    }

    pub fn is_touching(&self, entity: Entity) -> bool {
        self.pairs(entity).next().is_some()
    }

    /// The momentum that all it touches gave it in the last step, friction apart.
    pub fn impulse_on(&self, entity: Entity) -> Vec3 {
        let manifolds = self.pairs(entity).flat_map(|(pair, is_first)| {
            pair.solver_manifolds().iter().map(move |manifold| {
                let impulse: f32 = manifold.points.iter().map(|point| point.data.impulse).sum();
                manifold.data.normal * if is_first { -impulse } else { impulse }
            })
        });
        manifolds.sum()
    }

    /// The nearest point of each face that is touched.
    pub fn touches(&self, entity: Entity) -> impl Iterator<Item = Touch> {
        self.touches_at(entity, |points| points.iter().min_by(|a, b| a.dist.total_cmp(&b.dist)))
    }

    /// Every point, for a body so large that one end lands while the other rests.
    pub fn all_touches(&self, entity: Entity) -> impl Iterator<Item = Touch> {
        self.touches_at(entity, |points| points)
    }

    fn touches_at<'a, Chosen: IntoIterator<Item = &'a SolverContact>>(
        &'a self,
        entity: Entity,
        choose: fn(&'a [SolverContact]) -> Chosen,
    ) -> impl Iterator<Item = Touch> {
        const MET: f32 = 0.001;
        let (_, colliders, bodies) = *self.context;
        self.pairs(entity).flat_map(move |(pair, is_first)| {
            let other = if is_first { pair.collider2 } else { pair.collider1 };
            let is_body = colliders.colliders.get(other).is_some_and(|collider| collider.parent().is_some());
            pair.solver_manifolds().iter().flat_map(move |manifold| {
                let impulse: f32 = manifold.points.iter().map(|point| point.data.impulse).sum();
                choose(&manifold.data.solver_contacts).into_iter().map(move |contact| {
                    let points = manifold.data.solver_contact_world_points(contact, &bodies.bodies);
                    Touch {
                        other: colliders.collider_entity(other).filter(|_| is_body),
                        point: if is_first { points.1 } else { points.0 },
                        normal: if is_first { -manifold.data.normal } else { manifold.data.normal },
                        gap: contact.dist,
                        is_firm: contact.dist < MET || impulse > 0.0,
                        impulse,
                    }
                })
            })
        })
    }
}
