// Everything in the world. Light and haze are worked out at the vertices.

#import bevy_pbr::{mesh_functions, mesh_view_bindings::{view, globals}}
#ifdef WITH_SHADOWS
#import bevy_pbr::shadows::fetch_directional_shadow
#endif

struct Atmosphere {
    towards_sun: vec3<f32>,
    haze_starts: f32,
    sunlight: vec3<f32>,
    haze_ends: f32,
    skylight: vec3<f32>,
    haze: vec3<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> air: Atmosphere;
@group(#{MATERIAL_BIND_GROUP}) @binding(1) var textures: texture_2d_array<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(2) var texture_sampler: sampler;

const LAMPLIGHT = vec3(1.15, 0.78, 0.42);
const DARKEST = vec3(0.010, 0.011, 0.016);

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) texel: vec3<f32>,
    // Tint; sun, lamp, openness and glow; normal.
    @location(2) words: vec3<u32>,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
#ifndef FINISH_SKY
    @location(1) uv: vec2<f32>,
    @location(2) @interpolate(flat) layer: u32,
    // What the haze adds.
    @location(3) haze: vec3<f32>,
#ifdef WITH_SHADOWS
    // What the sun adds to `color` where there is no shadow.
    @location(4) direct: vec3<f32>,
    @location(5) world: vec4<f32>,
    @location(6) normal: vec3<f32>,
#endif
#endif
}

fn brightness(level: f32) -> f32 {
    return level * level * (0.35 + 0.65 * level);
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    var out: Fragment;
    let tint = unpack4x8unorm(in.words.x);
    let paint = tint.rgb * tint.rgb;
    let model = mesh_functions::get_world_from_local(in.instance);
    let world = model * vec4(in.position, 1.0);
    out.clip = view.clip_from_world * world;
#ifdef FINISH_SKY
    out.color = vec4(paint, 1.0);
#else
    // What a whole mesh has over its vertices: transparency, glow, lost sun, and lamp.
    let own = unpack4x8unorm(mesh_functions::get_tag(in.instance));
    let light = unpack4x8unorm(in.words.y);
    let normal = (model * vec4(unpack4x8snorm(in.words.z).xyz, 0.0)).xyz;
    let sun = light.x - own.z;
    let sky = air.skylight * brightness(sun);
    let lamp = LAMPLIGHT * brightness(max(light.y, own.w)) * max(1.0 - sky.g * 1.6, 0.0);
    let facing = 0.84 + 0.16 * normal.y + 0.06 * abs(normal.x);
    let ambient = mix((sky + lamp + DARKEST) * facing * light.z, vec3(1.0), light.w) + own.y * 2.5;
    let beam = max(dot(normal, air.towards_sun), 0.0) * smoothstep(0.82, 1.0, sun) * light.z * (1.0 - light.w);

    let away = world.xyz - view.world_position;
    let distance = length(away);
    let depth = smoothstep(air.haze_starts, air.haze_ends, distance);
    let haze = depth * depth;
    let clear = paint * (1.0 - haze);
    out.haze = air.haze * haze;
    out.color = vec4(clear * ambient, tint.a * (1.0 - own.x));
    out.uv = in.texel.xy;
    out.layer = u32(in.texel.z);
#ifdef FINISH_WATER
    out.uv += globals.time * vec2(0.08, 0.05);
    // Seen along its surface, water mirrors the sky and hides what is under it.
    let glance = pow(1.0 - abs(away.y) / distance, 4.0);
    out.haze += air.haze * glance * 0.22 * (1.0 - haze) * sun;
    out.color.a *= 1.0 + max(glance * 0.4, haze * 0.5);
#endif
#ifdef WITH_SHADOWS
    out.direct = clear * air.sunlight * beam;
    out.world = world;
    out.normal = normal;
#else
    out.color += vec4(clear * air.sunlight * beam, 0.0);
#endif
#endif
    return out;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
#ifdef FINISH_SKY
    return in.color;
#else
    let texel = textureSample(textures, texture_sampler, in.uv, in.layer);
#ifdef FINISH_CUTOUT
    if texel.a < 0.5 {
        discard;
    }
#endif
    var lit = in.color.rgb;
#ifdef WITH_SHADOWS
    let depth = (view.view_from_world * in.world).z;
    lit += in.direct * fetch_directional_shadow(0u, in.world, in.normal, depth, in.clip.xy);
#endif
    return vec4(texel.rgb * lit + in.haze, min(texel.a * in.color.a, 1.0));
#endif
}
