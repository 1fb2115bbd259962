// Everything in the world. Light and haze are worked out at the vertices, which a software renderer can afford.
// FINE adds shadows, flashes and filtered textures at each pixel.

#import overarm::air::{air, cycle, haze, lit, sky_color, TAU}
#import overarm::shapes
#import overarm::shapes::Vertex

@group(0) @binding(1) var textures: texture_2d_array<f32>;
@group(0) @binding(2) var nearest: sampler;
#ifdef FINE
@group(0) @binding(3) var blended: sampler;
@group(1) @binding(0) var shadows: texture_depth_2d_array;
@group(1) @binding(1) var is_lit: sampler_comparison;
#endif

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    // What the texture is multiplied by, and what is then added.
    @location(0) color: vec3<f32>,
    @location(1) added: vec3<f32>,
    @location(2) uv: vec2<f32>,
    @location(3) @interpolate(flat) layer: u32,
#ifdef BLENDED
    @location(4) alpha: f32,
#endif
#ifdef SPRITE
    @location(5) @interpolate(flat) style: u32,
#endif
#ifdef WATER
    // How much of the sky reaches it, and how much of it the haze leaves.
    @location(5) openness: vec2<f32>,
#endif
#ifdef KNOWS_PLACE
    @location(6) at: vec3<f32>,
#endif
#ifdef FINE
    @location(7) direct: vec3<f32>,
    @location(8) normal: vec3<f32>,
    @location(9) paint: vec3<f32>,
#endif
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    let point = shapes::point(in);
    let tint = unpack4x8unorm(in.words.x) * point.tint;
    let own = unpack4x8unorm(in.words.y);
    let distance = length(point.at);
    // Far blocks have no dark corners, so those of near ones fade before they end.
    let open = mix(own.z, 1.0, smoothstep(20.0, 48.0, distance));
    let levels = vec4(own.x * point.light.x, max(own.y, point.light.y), open, max(own.w, point.light.w));
    // From afar, the risers of a grassy slope take its colour and lean with it, and so draw no stripes.
    let melted = select(0.0, smoothstep(18.0, 60.0, distance), shapes::manner(in) == shapes::MELTS);
    let light = lit(levels, point.normal * (1.0 - melted * 0.45) + vec3(0.0, melted * 0.55, 0.0));
    let mist = haze(point.at);
    let paint = tint.rgb * tint.rgb * (1.0 - mist.a) * (1.0 - melted);
    let distant = vec3<f32>((in.words.www >> vec3(27u, 21u, 16u)) & vec3(31u, 63u, 31u)) / vec3(31.0, 63.0, 31.0);

    var out: Fragment;
    out.clip = air.clip_from_eye * vec4(point.at, 1.0);
    out.color = paint * (light.ambient + point.light.z * 2.5);
    out.added = mist.rgb + distant * distant * (light.ambient + light.direct) * (1.0 - mist.a) * melted;
    out.uv = in.uv;
    out.layer = in.words.w & 0xffffu;
#ifdef BLENDED
    out.alpha = tint.a;
#endif
#ifdef SPRITE
    out.layer = in.own.w & 0xffffu;
    out.style = shapes::style(in);
#endif
#ifdef WATER
    out.openness = vec2(levels.x * levels.x, 1.0 - mist.a);
#endif
#ifdef KNOWS_PLACE
    out.at = point.at;
#endif
#ifdef FINE
    out.direct = paint * light.direct;
    out.normal = point.normal;
    out.paint = paint;
#else
    out.color += paint * light.direct;
#endif
#ifdef QUICK
    // The line that touches the curve of the fragment shader's square root at a texel of middling grey.
    let per_shown = inverseSqrt(out.color * 0.25 + out.added + 1e-6);
    out.color *= per_shown * 0.5;
    out.added *= per_shown;
#endif
    return out;
}

#ifdef FINE
// How much of the sun reaches a point.
fn sunshine(at: vec3<f32>, normal: vec3<f32>) -> f32 {
    let distance = length(at);
    let map = u32(distance > air.shadow_reach.x) + u32(distance > air.shadow_reach.y);
    let texel = air.shadow_reach[map] * 2.0 * air.shadow_texel;
    let place = air.shadow_from_eye[map] * vec4(at + (normal * 1.6 + air.towards_sun) * texel, 1.0);
    let uv = place.xy * vec2(0.5, -0.5) + 0.5;
    let step = vec2(0.6, -0.6) * air.shadow_texel;
    let sum = textureSampleCompareLevel(shadows, is_lit, uv + step.xx, map, place.z)
        + textureSampleCompareLevel(shadows, is_lit, uv + step.xy, map, place.z)
        + textureSampleCompareLevel(shadows, is_lit, uv + step.yx, map, place.z)
        + textureSampleCompareLevel(shadows, is_lit, uv + step.yy, map, place.z);
    return mix(sum / 4.0, 1.0, smoothstep(0.8, 1.0, distance / air.shadow_reach.z));
}

fn flashlight(at: vec3<f32>, normal: vec3<f32>) -> vec3<f32> {
    let way = air.flash - at;
    let near = max(1.0 - length(way) / max(air.flash_reach, 0.001), 0.0);
    return vec3(5.0, 2.6, 0.9) * near * near * (0.3 + 0.7 * max(dot(normal, normalize(way)), 0.0));
}
#endif

// With anti-aliasing, a pixel at the edge of a triangle may be given less than no light.
fn shown(light: vec3<f32>) -> vec3<f32> {
    return sqrt(abs(light));
}

fn texel(uv: vec2<f32>, layer: u32) -> vec4<f32> {
#ifdef FILTERED
    // Texels stay square, and only their edges are blended.
    let size = vec2<f32>(textureDimensions(textures));
    let edge = round(uv * size);
    let sharp = edge + clamp((uv * size - edge) / clamp(fwidth(uv * size), vec2(1e-5), vec2(1.0)), vec2(-0.5), vec2(0.5));
    return textureSampleGrad(textures, blended, sharp / size, layer, dpdx(uv), dpdy(uv));
#else
    return textureSample(textures, nearest, uv, layer);
#endif
}

#ifdef WATER
// The slope of one train of waves, which has so many crests in 256 m along x and z.
fn wave(place: vec2<f32>, crests: vec2<f32>, turns: u32) -> vec2<f32> {
    return normalize(crests) * cos(dot(place, crests) * (TAU / 256.0) + cycle(turns));
}

// Seen along its surface, water mirrors the sky and hides what is under it.
fn water(in: Fragment, color: vec3<f32>, sun: f32) -> vec4<f32> {
    let distance = length(in.at);
    let way = in.at / distance;
    var place = in.at.xz + air.eye.xz % 256.0;
    var slope = wave(place, vec2(47.0, 22.0), 13u) * 0.05;
    place += slope.yx * 9.0;
    slope += wave(place, vec2(-41.0, 89.0), 19u) * 0.04;
    place += slope.yx * 4.0;
    slope += (wave(place, vec2(173.0, -107.0), 29u) + wave(place, vec2(-229.0, -191.0), 37u)) * 0.028;
    slope /= 1.0 + distance / 50.0;
    var mirrored = reflect(way, normalize(vec3(slope.x, 1.0, slope.y)));
    mirrored.y = abs(mirrored.y);
    let glance = 1.0 - mirrored.y;
    let mirror = (0.06 + 0.72 * glance * glance * glance * glance) * in.openness.x;
    let glint = smoothstep(0.992, 0.999, dot(mirrored, air.towards_sun)) * sun * in.openness.x;
    // Where the waves' slopes cancel, they gather light as lenses do.
    let focus = max(1.0 - abs(slope.x + slope.y * 0.4) * 26.0, 0.0);
    let gathered = vec3(2.2, 1.3, 0.55) * focus * focus * focus * sun / (1.0 + distance / 14.0);
    let body = color * (vec3(0.8, 1.45, 1.25) + slope.y * 2.5 + gathered);
    let hiding = mix(0.52, 1.0, max(mirror, 1.0 - in.openness.y));
    let shine = sky_color(mirrored) * vec3(0.72, 0.86, 0.95) * mirror + air.sunlight * glint * 2.5;
    return vec4(shown((body * (hiding - mirror) + shine * in.openness.y + in.added * hiding) * hiding), hiding);
}
#endif

#ifdef SPRITE
// How much of it shows, and how much of that hides what is behind. What hides nothing glows.
fn sprite_cover(in: Fragment) -> vec2<f32> {
    let radius = length(in.uv * 2.0 - 1.0);
    let soft = max(1.0 - radius, 0.0);
    switch in.style {
        case shapes::GLOW: { return vec2(soft * soft, 0.0); }
        case shapes::STREAK: { return vec2(min(soft * 2.0, 1.0), 0.7); }
        case shapes::RING: { return vec2(smoothstep(0.65, 0.92, radius) * min(soft * 14.0, 1.0), 1.0); }
        case shapes::MIST: { return vec2(smoothstep(0.0, 0.8, soft), 1.0); }
        default: { return vec2(1.0); }
    }
}
#endif

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
#ifdef WATER
    // Its picture only gives it a colour.
    let picture = textureLoad(textures, vec2(0), in.layer, i32(textureNumLevels(textures)) - 1);
#else
    let picture = texel(in.uv, in.layer);
#endif
#ifdef CUTOUT
    if picture.a < 0.5 {
        discard;
    }
#endif
    var light = in.color;
    var sun = 1.0;
#ifdef FINE
    sun = sunshine(in.at, in.normal);
    light += in.direct * sun + in.paint * flashlight(in.at, in.normal);
#endif
    let color = picture.rgb * picture.rgb * light;
#ifdef WATER
    return water(in, color, sun);
#else ifdef SPRITE
    let cover = sprite_cover(in);
    return vec4(shown(color + in.added * cover.y), cover.y) * (cover.x * picture.a * in.alpha);
#else ifdef QUICK
    return vec4(picture.rgb * in.color + in.added, 1.0);
#else ifdef BLENDED
    return vec4(shown(color + in.added), 1.0) * (picture.a * in.alpha);
#else
    return vec4(shown(color + in.added), 1.0);
#endif
}
