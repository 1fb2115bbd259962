// The world as the sun sees it.

#import overarm::air::air
#import overarm::shapes::{point, Vertex}

@group(0) @binding(1) var textures: texture_2d_array<f32>;
@group(0) @binding(2) var nearest: sampler;

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) uv: vec2<f32>,
    @location(1) @interpolate(flat) layer: u32,
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    return Fragment(air.clip_from_eye * vec4(point(in).at, 1.0), in.uv, in.words.w & 0xffffu);
}

@fragment
fn fragment(in: Fragment) {
    if textureSampleLevel(textures, nearest, in.uv, in.layer, 0.0).a < 0.5 {
        discard;
    }
}
