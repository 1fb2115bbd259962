//! What a frozen prop is put over comes up on top of it.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Collider;

use crate::{
    data::Name,
    sim::{figure::Figure, names::Names, physics::Posed, prop::Stance},
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(make_room);
}

#[derive(Event)]
pub(super) struct MakeRoomFor(pub Name);

type Body<'a> = (&'a Collider, &'a mut Transform, Option<&'a Stance>, Option<&'a mut Figure>);

fn make_room(request: On<MakeRoomFor>, names: Res<Names>, mut bodies: Query<Body>) {
    let Some(Ok((shape, &pose, Some(Stance::Frozen), _))) = names.get(&request.0).map(|it| bodies.get(it)) else {
        return;
    };
    let shape = shape.clone();
    let placed = Posed { shape: &shape, pose };
    for (shape, mut pose, stance, figure) in &mut bodies {
        let body = Posed { shape, pose: *pose };
        let is_loose = figure.is_some() || stance == Some(&Stance::Free);
        if is_loose && placed.nearest_point(body.centre()).distance(body.centre()) < 0.001 {
            let rise = placed.bounds().1.y - body.bounds().0.y + 0.001;
            pose.translation.y += rise as f32;
            if let Some(mut figure) = figure {
                figure.feet.y += rise;
            }
        }
    }
}
