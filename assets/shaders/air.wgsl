// What every shader knows of the eye, the sky and the light. Places are measured from the eye.
//
// Light is summed in the squares of the colours that a screen shows, and a shader returns the root of its sum.

#define_import_path overarm::air

// As `Air` in air.rs.
struct Air {
    clip_from_eye: mat4x4<f32>,
    shadow_from_eye: array<mat4x4<f32>, 3>,
    shadow_reach: vec3<f32>,
    shadow_texel: f32,
    eye: vec3<f32>,
    now: u32,
    eye_remainder: vec3<f32>,
    pixel: f32,
    towards_sun: vec3<f32>,
    day: f32,
    sunlight: vec3<f32>,
    dusk: f32,
    skylight: vec3<f32>,
    haze_starts: f32,
    zenith: vec3<f32>,
    haze_ends: f32,
    horizon: vec3<f32>,
    halo: f32,
    flash: vec3<f32>,
    flash_reach: f32,
}

@group(0) @binding(0) var<uniform> air: Air;

const TAU: f32 = 6.2831853;
const LAMPLIGHT = vec3(1.15, 0.78, 0.42);
const DARKEST = vec3(0.010, 0.011, 0.016);
// As `STAMPS_A_SECOND` in mover.rs.
const STAMPS_A_SECOND = 16384.0;

fn seconds_since(stamp: u32) -> f32 {
    return f32(bitcast<i32>(air.now - stamp)) / STAMPS_A_SECOND;
}

// An angle that turns so many times in 64 seconds.
fn cycle(turns: u32) -> f32 {
    return f32((air.now * turns) & 0xfffffu) * (TAU / 1048576.0);
}

fn sky_color(way: vec3<f32>) -> vec3<f32> {
    let height = max(way.y, 0.0);
    let low = (1.0 - height) * (1.0 - height);
    let plain = mix(air.zenith, air.horizon, low * low);
    let near_sun = max(dot(way, air.towards_sun), 0.0);
    let cubed = near_sun * near_sun * near_sun;
    let glow = cubed * cubed * min(height * 8.0 + air.dusk * 0.5, 1.0) * air.halo * (0.3 + air.dusk * 0.5);
    let shown = mix(plain, mix(vec3(1.0, 0.95, 0.85), vec3(1.0, 0.66, 0.3), air.dusk), glow);
    return shown * shown;
}

fn brightness(level: f32) -> f32 {
    return level * level * (0.35 + 0.65 * level);
}

struct Lit {
    ambient: vec3<f32>,
    // What the sun adds where there is no shadow.
    direct: vec3<f32>,
}

// `light` is the sun's level, the lamps', the openness and the glow.
fn lit(light: vec4<f32>, normal: vec3<f32>) -> Lit {
    let sky = air.skylight * brightness(light.x);
    let lamp = LAMPLIGHT * brightness(light.y) * max(1.0 - sky.g * 1.6, 0.0);
    let facing = 0.84 + 0.16 * normal.y + 0.06 * abs(normal.x);
    let beam = max(dot(normal, air.towards_sun), 0.0) * smoothstep(0.82, 1.0, light.x) * light.z * (1.0 - light.w);
    return Lit(mix((sky + lamp + DARKEST) * facing * light.z, vec3(1.0), light.w), air.sunlight * beam);
}

// What the air adds to something, and how much of it the air hides. Distance turns hills blue by degrees, and only at
// the edge of the view do they melt into the sky that is behind them.
fn haze(at: vec3<f32>) -> vec4<f32> {
    let distance = max(length(at), 0.001);
    let blue = distance / (distance + 1500.0);
    let edge = smoothstep(air.haze_starts, air.haze_ends, distance);
    let far_air = mix(air.zenith, air.horizon, 0.45);
    return mix(vec4(far_air * far_air, 1.0) * blue, vec4(sky_color(at / distance), 1.0), edge * edge);
}
