//! Shares out among the joints the forces that they have given their props.
//!
//! A joint that is the only way from some props to all the rest has given them all that they got. Where there are several
//! ways, as to a swing on two ropes, only the sum is known.

use bevy::prelude::*;

/// The index of whatever does not move freely. It takes any force.
pub(super) const GROUND: usize = 0;

#[derive(Debug, PartialEq)]
pub(super) struct Loads {
    /// For each joint, its force on one of its ends, if it is the only way there.
    pub sole: Vec<Option<Vec3>>,
    /// For each prop, the force of the rest of its joints.
    pub shared: Vec<Vec3>,
}

/// `forces` has the force of all its joints on each prop, and `joints` the indices of their ends.
pub(super) fn share_out(forces: &[Vec3], joints: &[[usize; 2]]) -> Loads {
    let mut search =
        Search { ways: vec![Vec::new(); forces.len()], forces, depths: vec![None; forces.len()], sole: Vec::new() };
    for (joint, &[a, b]) in joints.iter().enumerate() {
        search.ways[a].push((joint, b));
        search.ways[b].push((joint, a));
    }
    let mut loads = Loads { sole: vec![None; joints.len()], shared: forces.to_vec() };
    for root in 0..forces.len() {
        if search.depths[root].is_some() {
            continue;
        }
        let (total, _) = search.descend(root, None, 0);
        for Sole { joint, ends: [near, far], on_far } in search.sole.drain(..) {
            // Either side of a loose group tells the force. Friction, which is not known, misleads less on the lesser.
            let by_the_near_side = Some(on_far - total).filter(|it| root != GROUND && it.length() < on_far.length());
            let force = by_the_near_side.unwrap_or(on_far);
            loads.sole[joint] = Some(force);
            loads.shared[far] -= force;
            loads.shared[near] += force;
        }
    }
    loads
}

struct Sole {
    joint: usize,
    ends: [usize; 2],
    on_far: Vec3,
}

/// Tarjan's search for the bridges of a graph.
struct Search<'a> {
    /// From each prop: a joint, and where it leads.
    ways: Vec<Vec<(usize, usize)>>,
    forces: &'a [Vec3],
    depths: Vec<Option<usize>>,
    sole: Vec<Sole>,
}

impl Search<'_> {
    /// The force on a prop and all that is found beyond it, and the least depth that a joint of theirs leads back to.
    fn descend(&mut self, prop: usize, way_in: Option<usize>, depth: usize) -> (Vec3, usize) {
        self.depths[prop] = Some(depth);
        let (mut sum, mut least) = (self.forces[prop], depth);
        for (joint, next) in std::mem::take(&mut self.ways[prop]).into_iter().filter(|way| Some(way.0) != way_in) {
            let (beyond, back_to) = match self.depths[next] {
                Some(seen) => (Vec3::ZERO, seen.min(depth)),
                None => self.descend(next, Some(joint), depth + 1),
            };
            if back_to > depth {
                self.sole.push(Sole { joint, ends: [prop, next], on_far: beyond });
            }
            (sum, least) = (sum + beyond, least.min(back_to));
        }
        (sum, least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_is_told_link_by_link_and_two_ropes_only_together() {
        // A seat hangs on two ropes, and two weights in a chain from the seat.
        let forces = [0.0, 10.0, 2.0, 1.0].map(|newtons| Vec3::Y * newtons);
        let Loads { sole, shared } = share_out(&forces, &[[1, GROUND], [GROUND, 1], [2, 1], [2, 3]]);
        assert_eq!(sole, [None, None, Some(Vec3::Y * 3.0), Some(Vec3::Y)]);
        assert_eq!(shared[1..], [Vec3::Y * 13.0, Vec3::ZERO, Vec3::ZERO]);
    }
}
