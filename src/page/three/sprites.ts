// The faces of 2D lamps, and a dot for each lamp that has no face.
import { DoubleSide, PlaneGeometry, ShaderMaterial, Vector3 } from "three";
import type { Atlas } from "./atlas.js";
import { Batch } from "./batch.js";
import type { LampObject } from "./lamp-object.js";
import { clamped } from "./poses.js";
import { G_BUFFER_GLSL, BRIGHTEST, DEPTH_GLSL, type ViewUniforms } from "./shading.js";

const ATTRIBUTES = ["centre", "forward", "across", "upward", "cell", "light"];
const LONGEST_SIDE = 500;
/** How bright a lamp is from behind. */
const FROM_BEHIND = 0.2;

/** Special values for the side of an atlas square. A side of 0 draws a rounded rectangle. */
const PLAIN = { dot: -1, glow: -2 };

const VARYINGS = /* glsl */ `
  varying vec2 corner;
  varying vec3 square;
  varying vec4 emission;
  varying vec4 clip;
`;

// centre.w is 1 for a dot, which faces the camera. forward is 0 for light that goes all ways.
const vertexShader = /* glsl */ `
  attribute vec4 ${ATTRIBUTES.join(", ")};
  uniform float pixelSize;
  uniform float lift;
  ${VARYINGS}
  vec3 atLeast(vec3 side, float least) {
    return side * max(1.0, least / max(length(side), 1e-6));
  }
  void main() {
    corner = position.xy;
    square = cell.xyz;
    vec3 middle = (viewMatrix * vec4(centre.xyz, 1.0)).xyz;
    float pixel = -middle.z * pixelSize;
    vec3 eye = normalize(cameraPosition - centre.xyz);
    float facing = dot(forward.xyz, eye) + 1.0 - length(forward.xyz);
    vec3 x = atLeast(across.xyz, 1.5 * pixel), y = atLeast(upward.xyz, 1.5 * pixel);
    // A face leans towards the camera, so that it still shows from above or beside.
    float lean = max(0.6 * min(length(x), length(y)), 2.5 * pixel) * (1.0 - smoothstep(0.0, 0.35, abs(facing)));
    if (facing >= 0.0) lean = -lean;
    vec3 offset = centre.w > 0.5
      ? vec3(corner * clamp(0.6, 2.5 * pixel, 6.0 * pixel), 0.0)
      : mat3(viewMatrix) * (corner.x * x + corner.y * y + forward.xyz * lean * dot(corner.x * normalize(x) + corner.y * normalize(y), eye));
    emission = vec4(light.rgb * mix(${FROM_BEHIND}, 1.0, smoothstep(-0.35, 0.1, facing)), light.a);
    vec3 place = middle + offset;
    gl_Position = clip = projectionMatrix * vec4(place * max(1.0 - lift / length(place), 0.5), 1.0);
  }
`;

const SHAPE_GLSL = /* glsl */ `
  uniform sampler2D atlas;
  ${VARYINGS}
  float shape() {
    vec3 texel = texture2D(atlas, square.xy + square.z * (0.5 + vec2(0.49, -0.49) * corner)).rgb;
    // From afar, the fine lines of a shape blend into the dark between them.
    if (square.z > 0.0) return min(1.7 * max(texel.r, max(texel.g, texel.b)), 1.0);
    if (square.z < ${PLAIN.glow + 0.5}) return min(1.3 * pow(max(1.0 - length(corner), 0.0), 2.0), 1.0);
    vec2 power = square.z < 0.0 ? corner : corner * corner * corner;
    return 1.0 - smoothstep(0.5, 1.0, length(power));
  }
`;

/** Vectors for half of a 2D lamp's width and half of its height, in the assembly's coordinates. */
export function halfSidesOf({ form, matrix }: LampObject): [Vector3, Vector3] | undefined {
  if (form.kind !== "sprite") return undefined;
  const half = (axis: number, size: number): Vector3 =>
    new Vector3().setFromMatrixColumn(matrix, axis).multiplyScalar(clamped(Math.abs(size), 0, LONGEST_SIDE) / 2);
  return [half(1, form.size[0]), half(2, form.size[1])];
}

export class Sprites {
  /** The faces of lamps that are off, which are drawn into the G-buffer. */
  readonly unlit: Batch;
  readonly glowing: Batch;

  constructor(
    view: ViewUniforms,
    private readonly atlas: Atlas,
  ) {
    const quad = new PlaneGeometry(2, 2);
    const uniforms = { ...view, atlas: { value: atlas.texture } };
    const unlit = new ShaderMaterial({
      // `lift` moves the face towards the camera, out of the lens that surrounds it.
      uniforms: { ...uniforms, lift: { value: 1 } },
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
      vertexShader,
      fragmentShader: /* glsl */ `
        ${SHAPE_GLSL}
        ${G_BUFFER_GLSL}
        void main() {
          gl_FragColor = packGBuffer(0.62, vec3(0.0), 0.55 * shape());
        }
      `,
    });
    const glowing = new ShaderMaterial({
      ...BRIGHTEST,
      uniforms: { ...uniforms, lift: { value: 0 } },
      vertexShader,
      fragmentShader: /* glsl */ `
        ${SHAPE_GLSL}
        ${DEPTH_GLSL}
        void main() {
          // A face is brightest in the middle, which separates it from its neighbours.
          float here = shape() * (1.0 - 0.22 * dot(corner, corner));
          gl_FragColor = vec4(emission.rgb * here * transmission(coverOf(clip)), emission.a * step(0.1, here));
        }
      `,
    });
    this.unlit = new Batch(quad, ATTRIBUTES, unlit);
    this.glowing = new Batch(quad, ATTRIBUTES, glowing);
  }

  place(lamps: readonly LampObject[]): void {
    this.unlit.fill(lamps.flatMap((lamp) => (lamp.isPresent ? this.numbersOf(lamp) : [])));
  }

  light(lamps: readonly LampObject[]): void {
    this.glowing.fill(lamps.flatMap((lamp) => (lamp.isLit || lamp.isMarked ? this.numbersOf(lamp) : [])));
  }

  private numbersOf(lamp: LampObject): number[] {
    const { form, light } = lamp;
    const [emitter] = form.kind === "mesh" || form.kind === "material" ? [] : lamp.emitters();
    if (!emitter) return [];
    const [across, upward] = halfSidesOf(lamp) ?? [new Vector3(), new Vector3()];
    const isDot = form.kind !== "sprite";
    const cell = isDot ? [0, 0, PLAIN.dot] : form.isBlank ? [0, 0, PLAIN.glow] : this.atlas.cellOf(form.texture);
    return [
      ...emitter.position,
      Number(isDot),
      ...emitter.direction,
      0,
      ...across,
      0,
      ...upward,
      0,
      ...cell,
      0,
      ...light,
    ];
  }

  dispose(): void {
    this.unlit.dispose();
    this.glowing.dispose();
  }
}
