// Where a vertex is: on a model that is placed, or on one that follows a formula.

#define_import_path overarm::shapes

#import overarm::air::{air, cycle, seconds_since}

// As `Vertex` in geometry.rs, and then `Placement` in picture.rs or `Mover` in mover.rs.
struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) uv: vec2<f32>,
    // Tint; light; normal and manner; layer and distant colour.
    @location(2) words: vec4<u32>,
#ifdef MOVER
    @location(3) start: vec3<f32>,
    @location(4) velocity_and_drag: vec4<f32>,
    @location(5) pull_and_seconds: vec4<f32>,
    @location(6) sizes: vec2<f32>,
    // Time; tint; light; layer and style.
    @location(7) own: vec4<u32>,
#else
    @location(3) x: vec4<f32>,
    @location(4) y: vec4<f32>,
    @location(5) z: vec4<f32>,
    // Tint and light.
    @location(6) own: vec2<u32>,
#endif
}

// As `Manner` in geometry.rs.
const MELTS = 1u;
const SWAYS = 2u;
const FACES_THE_EYE = 3u;

// As `Style` in mover.rs.
const STUCK = 1u;
const FIRE = 2u;
const PICTURE = 3u;
const GLOW = 4u;
const STREAK = 5u;
const RING = 6u;
const MIST = 7u;

struct Point {
    at: vec3<f32>,
    normal: vec3<f32>,
    // Over the vertex's own.
    tint: vec4<f32>,
    // Sun, lamp, flash and glow.
    light: vec4<f32>,
}

fn manner(in: Vertex) -> u32 {
    return in.words.z >> 24u;
}

fn own_normal(in: Vertex) -> vec3<f32> {
    return unpack4x8snorm(in.words.z).xyz;
}

fn unit(way: vec3<f32>) -> vec3<f32> {
    return way * inverseSqrt(max(dot(way, way), 1e-12));
}

#ifdef MOVER
fn style(in: Vertex) -> u32 {
    return in.own.w >> 16u;
}

struct Motion {
    at: vec3<f32>,
    velocity: vec3<f32>,
}

// The formula of flight.rs.
fn motion(in: Vertex, t: f32) -> Motion {
    let drag = in.velocity_and_drag.w;
    let x = drag * t;
    var second = t * t * (0.5 + x / 6.0 + x * x / 24.0);
    var first = t + drag * second;
    if abs(x) > 0.1 {
        first = (exp(x) - 1.0) / drag;
        second = (first - t) / drag;
    }
    let velocity = in.velocity_and_drag.xyz;
    let pull = in.pull_and_seconds.xyz;
    let start = in.start - air.eye - air.eye_remainder;
    return Motion(start + velocity * first + pull * second, velocity + (velocity * drag + pull) * first);
}

fn moving_point(in: Vertex, at: vec3<f32>, normal: vec3<f32>) -> Point {
    return Point(at, normal, unpack4x8unorm(in.own.y), unpack4x8unorm(in.own.z));
}
#endif

#ifdef ARROW
// The model points along x.
fn point(in: Vertex) -> Point {
    let age = seconds_since(in.own.x);
    let is_stuck = style(in) == STUCK;
    let now = motion(in, select(max(age, -in.pull_and_seconds.w), 0.0, is_stuck));
    let ahead = unit(now.velocity - vec3(0.0, 1e-5, 0.0));
    let level = unit(cross(ahead, vec3(1e-4, 1.0, 0.0)));
    let roll = select(age * 7.0, in.start.x * 37.0, is_stuck);
    let right = level * cos(roll) + cross(level, ahead) * sin(roll);
    let turn = mat3x3(ahead, cross(right, ahead), right);
    var offset = turn * in.position;
    var normal = turn * own_normal(in);
    let distance = length(now.at);
    if manner(in) == FACES_THE_EYE {
        let width = max(in.sizes.x, distance * air.pixel * 18.0);
        offset = ahead * in.position.x * in.sizes.x + unit(cross(ahead, now.at)) * in.position.y * width;
        normal = vec3(0.0, 1.0, 0.0);
    }
    if is_stuck {
        let quiver = sin(min(age, 2.0) * 55.0) * exp(-abs(age) * 5.0) * 0.12;
        offset += level * quiver * in.position.x * in.position.x;
    }
    // A shot starts between the eyes.
    let is_hidden = distance > air.haze_ends || (distance < 1.0 && !is_stuck);
    return moving_point(in, now.at + select(offset, vec3(0.0), is_hidden), normal);
}
#else ifdef TRAIL
// The model's x is how many seconds back a vertex lies, and its y the side.
fn point(in: Vertex) -> Point {
    let then = motion(in, max(seconds_since(in.own.x) - in.position.x, -in.pull_and_seconds.w));
    let distance = length(then.at);
    let side = unit(cross(then.velocity, then.at)) * in.position.y * max(0.02, distance * 0.0035);
    var point = moving_point(in, then.at + side, vec3(0.0, 1.0, 0.0));
    point.tint.a *= smoothstep(1.0, 2.5, distance);
    return point;
}
#else ifdef DEBRIS
fn point(in: Vertex) -> Point {
    let age = seconds_since(in.own.x);
    let life = clamp(age / in.pull_and_seconds.w, 0.0, 1.0);
    let young = (1.0 - life) * (1.0 - life);
    let size = mix(in.sizes.y, in.sizes.x, young * young) * (1.0 - life * life * life) * step(0.0, age);
    let axis = unit(in.velocity_and_drag.zxy + 0.01);
    // Small things tumble faster.
    let angle = in.start.x * 91.0 + in.velocity_and_drag.x + age * 0.7 / (in.sizes.y + 0.02);
    let right = unit(cross(axis, vec3(0.6, 0.1, 0.8)));
    let turned = right * cos(angle) + cross(axis, right) * sin(angle);
    let turn = mat3x3(axis, turned, cross(axis, turned));
    var point = moving_point(in, motion(in, max(age, 0.0)).at + turn * in.position * size, turn * own_normal(in));
    if style(in) == FIRE {
        // Its heart stays hot for longest.
        let heat = 1.0 - life * 2.4 - dot(point.normal, unit(point.at)) * 0.3 - 0.15;
        let hot = mix(vec3(1.0, 0.5, 0.1), vec3(1.0, 0.97, 0.66), smoothstep(0.45, 1.0, heat));
        let flame = mix(vec3(0.75, 0.2, 0.08), hot, smoothstep(0.1, 0.45, heat));
        point.light.w = smoothstep(-0.1, 0.2, heat);
        point.tint = vec4(mix(point.tint.rgb, flame, point.light.w), 1.0);
    }
    return point;
}
#else ifdef SPRITE
// The model is the square from -1 to 1.
fn point(in: Vertex) -> Point {
    let age = seconds_since(in.own.x);
    let life = clamp(age / in.pull_and_seconds.w, 0.0, 1.0);
    let now = motion(in, max(age, 0.0));
    let size = mix(in.sizes.y, in.sizes.x, (1.0 - life) * (1.0 - life)) * 0.5 * step(0.0, age) * step(life, 0.9999);
    var right = unit(cross(now.at, vec3(1e-4, 1.0, 0.0)));
    var up = unit(cross(right, now.at));
    if style(in) == RING {
        right = vec3(1.0, 0.0, 0.0);
        up = vec3(0.0, 0.0, 1.0);
    } else if style(in) == STREAK {
        right = unit(cross(now.at, now.velocity));
        up = unit(now.velocity) * (1.0 + length(now.velocity) * 0.7);
    }
    var point = moving_point(in, now.at + (right * in.position.x + up * in.position.y) * size, vec3(0.0, 1.0, 0.0));
    point.tint.a *= select(1.0 - life * life, 1.0, style(in) == PICTURE);
    return point;
}
#else
fn point(in: Vertex) -> Point {
    let position = vec4(in.position, 1.0);
    let normal = own_normal(in);
    var at = vec3(dot(in.x, position), dot(in.y, position), dot(in.z, position));
#ifdef CUTOUT
    if manner(in) == SWAYS {
        let along = at.x + air.eye.x + (at.z + air.eye.z) * 0.6;
        at += vec3(0.07, 0.0, 0.04) * sin(cycle(17u) + along * 0.7);
    }
#endif
    let turned = unit(vec3(dot(in.x.xyz, normal), dot(in.y.xyz, normal), dot(in.z.xyz, normal)));
    return Point(at, turned, unpack4x8unorm(in.own.x), unpack4x8unorm(in.own.y));
}
#endif
