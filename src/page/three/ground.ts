// The ground, with the shadow of what stands on it. Without a car it has a grid, and an arrow that points forward.
import { type Box3, Mesh, PlaneGeometry, ShaderMaterial, Vector2, Vector3 } from "three";
import { OCCLUSION_GLSL } from "./occlusion-map.js";
import { G_BUFFER_GLSL, OPAQUE_SURFACE, type ViewUniforms } from "./shading.js";
import { BACKDROP_GLSL } from "./sky.js";

const vertexShader = /* glsl */ `
  varying vec3 place;
  varying vec2 corner;
  void main() {
    corner = position.xy;
    place = (modelMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * viewMatrix * vec4(place, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  uniform float daylight, spacing;
  uniform vec3 arrow;
  uniform vec2 forward;
  varying vec3 place;
  varying vec2 corner;
  ${G_BUFFER_GLSL}
  ${OCCLUSION_GLSL}
  ${BACKDROP_GLSL}

  float gridAt(vec2 pixel) {
    vec2 toLine = abs(fract(place.xy / spacing + 0.5) - 0.5) * spacing / pixel;
    vec2 lines = max(1.0 - toLine, 0.0) * (1.0 - smoothstep(0.05, 0.3, pixel / spacing));
    return max(lines.x, lines.y);
  }

  float arrowAt(vec2 pixel) {
    vec2 offset = (place.xy - arrow.xy) / arrow.z;
    vec2 p = vec2(abs(offset.x * forward.y - offset.y * forward.x), dot(offset, forward));
    float outside = min(max(p.x - 0.2, abs(p.y + 0.4) - 0.6), max(0.1 - p.y, 0.8 * p.x + 0.6 * p.y - 0.6));
    return 1.0 - smoothstep(-0.5, 0.5, outside * arrow.z / length(pixel));
  }

  void main() {
    vec2 pixel = fwidth(place.xy);
    float fade = 1.0 - smoothstep(0.1, 0.75, length(corner));
    float marking = spacing > 0.0 ? 0.25 * gridAt(pixel) * fade : 0.0;
    if (arrow.z > 0.0) marking = max(marking, arrowAt(pixel));
    vec3 colour = mix(backdrop(daylight), mix(vec3(0.075, 0.088, 0.125), vec3(0.86, 0.88, 0.905), daylight), fade);
    colour = mix(colour, mix(vec3(0.22, 0.24, 0.28), vec3(0.45, 0.5, 0.58), daylight), marking);
    float openness = 1.0 - groundShadowAt(place);
    writeGBuffer(colour * openness, viewMatrix[2].xyz, 0.6 * fade * openness, 1.0);
  }
`;

export class Ground {
  private readonly uniforms = {
    /** Of the grid, or 0 for none. */
    spacing: { value: 0 },
    /** The arrow's centre (x, y) and half its length (z), which is 0 for no arrow. */
    arrow: { value: new Vector3() },
    forward: { value: new Vector2() },
  };
  readonly mesh;

  constructor(view: ViewUniforms) {
    const uniforms = { ...view, ...this.uniforms };
    const material = new ShaderMaterial({ ...OPAQUE_SURFACE, uniforms, vertexShader, fragmentShader });
    this.mesh = new Mesh(new PlaneGeometry(2, 2, 16, 16), material);
    // The ground is drawn after the models, so that the pixels which they hide are not shaded.
    this.mesh.renderOrder = 1;
  }

  /** Places the ground under the bounds. Returns the arrow's tip, if there is one, for the camera to include. */
  layUnder(bounds: Box3, hasCar: boolean, nose: Vector3 | undefined): Vector3[] {
    const [size, middle] = [bounds.getSize(new Vector3()), bounds.getCenter(new Vector3())];
    const span = size.length();
    // A vehicle's origin is about on the road, but a lamp may be modelled anywhere.
    const isOnRoad = bounds.min.z > 0 && bounds.min.z < span / 4;
    middle.z = hasCar ? bounds.min.z : isOnRoad ? 0 : bounds.min.z - 0.03 * span;
    this.mesh.position.copy(middle);
    this.mesh.scale.setScalar(2 * span);
    const { spacing, arrow, forward } = this.uniforms;
    spacing.value = hasCar ? 0 : 2 ** Math.round(Math.log2(span / 12));
    arrow.value.z = 0;
    if (hasCar || !nose) return [];

    const half = 0.06 * span;
    const toEdge = (Math.abs(nose.x) * size.x + Math.abs(nose.y) * size.y) / 2;
    const centre = middle.addScaledVector(nose, toEdge + 1.8 * half);
    arrow.value.set(centre.x, centre.y, half);
    forward.value.set(nose.x, nose.y);
    return [centre.addScaledVector(nose, half)];
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
