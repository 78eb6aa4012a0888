// Two numbers for each of four responses. What they mean is said wherever one is used.
struct Entry {
    first: vec4<f32>,
    second: vec4<f32>,
}
