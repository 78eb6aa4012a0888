// Tables that are read at random lie in textures, row after row: llvmpipe reads a storage buffer word by word, but a
// texel whole. They hold integers so that no driver converts the bits.
// Host ensures: a row has 2¹² texels, unless it is the only one.
fn texel(texels: texture_2d<u32>, at: u32) -> vec4<f32> {
    return bitcast<vec4<f32>>(textureLoad(texels, vec2(at & 0xfffu, at >> 12u), 0));
}
