// Stretches the picture of the world over the window, under the panels. It takes the nearest pixel, which
// suits the art and costs a software renderer a fraction of what blending four would.

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var picture: texture_2d<f32>;


struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) uv: vec2<f32>,
}

@vertex
fn vertex(@location(0) position: vec3<f32>) -> Fragment {
    let size = vec2<f32>(textureDimensions(picture));
    return Fragment(vec4(position.xy, 0.5, 1.0), (position.xy * vec2(0.5, -0.5) + 0.5) * size);
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    return vec4(textureLoad(picture, vec2<i32>(in.uv), 0).rgb, 1.0);
}
