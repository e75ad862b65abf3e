// The surroundings that light the surfaces and show in their reflections, by day and by night.
//
// The sky is a formula. An environment map would take seconds to prefilter in software rendering.

/** The colour behind the scene, as it appears on the screen. The ground fades into it. */
export const BACKDROP_GLSL = /* glsl */ `
  uniform float screenHeight;
  vec3 backdrop(float daylight) {
    float height = gl_FragCoord.y / screenHeight;
    return mix(vec3(0.02, 0.026, 0.045), mix(vec3(0.77, 0.81, 0.86), vec3(0.62, 0.71, 0.83), height * height), daylight);
  }
`;

/** Directions are in the assembly's coordinates, and light is linear. */
export const SKY_GLSL = /* glsl */ `
  uniform float daylight;

  // The key light keeps its place above the camera's left, so that every side is well lit.
  vec3 keyDirection() {
    return normalize((vec4(-0.55, 0.25, 0.6, 0.0) * viewMatrix).xyz + vec3(0.0, 0.0, 0.55));
  }

  vec3 diffuseLight(vec3 normal, float openness) {
    vec3 ambient = mix(vec3(0.26, 0.255, 0.25), vec3(0.5, 0.54, 0.6), normal.z * 0.5 + 0.5);
    vec3 key = vec3(0.52, 0.49, 0.45) * max(dot(normal, keyDirection()), 0.0);
    return (ambient + key) * openness * mix(vec3(0.038, 0.048, 0.08), vec3(1.0), daylight);
  }

  // A dark ground, a bright horizon, a blue sky, and a band of light overhead that draws lines along a car's body.
  vec3 reflectedLight(vec3 ray, float gloss) {
    float blur = mix(0.7, 0.025, smoothstep(0.0, 0.62, gloss));
    vec3 ground = mix(vec3(0.1, 0.105, 0.115), vec3(0.42, 0.43, 0.45), smoothstep(0.0, 0.7, -ray.z));
    vec3 sky = mix(vec3(1.9, 1.95, 2.0), vec3(0.4, 0.58, 0.95), smoothstep(-0.1, 0.45, ray.z));
    sky += 1.5 * gloss * smoothstep(-blur, blur, 0.09 - abs(ray.z - 0.72));
    vec3 light = mix(ground, sky, smoothstep(-blur, blur, ray.z));
    light += 14.0 * gloss * gloss * pow(max(dot(ray, keyDirection()), 0.0), exp2(2.0 + 7.0 * gloss));
    return light * mix(vec3(0.1, 0.13, 0.22), vec3(1.0), daylight);
  }
`;
