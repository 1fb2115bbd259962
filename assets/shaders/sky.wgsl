// The sky, and what is in it. A vertex's alpha is how much its own colour hides the sky's.

#import overarm::air::{air, sky_color}
#import overarm::shapes::{point, Vertex}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
#ifdef FINE
    @location(0) own: vec4<f32>,
    @location(1) at: vec3<f32>,
#else
    @location(0) color: vec3<f32>,
#endif
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    let point = point(in);
    let tint = unpack4x8unorm(in.words.x) * point.tint;
    let clip = air.clip_from_eye * vec4(point.at, 1.0);
#ifdef FINE
    return Fragment(clip, vec4(tint.rgb * tint.rgb, tint.a), point.at);
#else
    return Fragment(clip, sqrt(mix(sky_color(normalize(point.at)), tint.rgb * tint.rgb, tint.a)));
#endif
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
#ifdef FINE
    let way = normalize(in.at);
    let corona = pow(max(dot(way, air.towards_sun), 0.0), 90.0) * air.halo * smoothstep(0.0, 0.05, way.y);
    return vec4(sqrt(mix(sky_color(way), in.own.rgb, in.own.a) + air.sunlight * corona * 0.45), 1.0);
#else
    return vec4(in.color, 1.0);
#endif
}
