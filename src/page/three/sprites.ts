// The faces of 2D lamps, and a dot for each lamp that has no face.
import { DoubleSide, Group, PlaneGeometry, ShaderMaterial, type ShaderMaterialParameters, Vector3 } from "three";
import { Batch } from "./batch.js";
import type { LampObject } from "./lamp-object.js";
import { clamped } from "./poses.js";
import type { Resources } from "./resources.js";
import { BLENDED_SURFACE, BRIGHTEST, DEPTH_GLSL, G_BUFFER_GLSL, LAMP_GLSL } from "./shading.js";

const ATTRIBUTES = ["centre", "forward", "across", "upward", "light"];
const LONGEST_SIDE = 500;
/** How bright a lamp is from behind. */
const FROM_BEHIND = 0.2;

/** What a face shows. A lamp whose picture is missing is a rounded rectangle. */
const FACE = { picture: 0, rectangle: 1, glow: 2, dot: 3 };

const VARYINGS = /* glsl */ `
  varying vec2 corner;
  flat varying int face;
  varying float gain;
  varying vec4 emission;
  varying vec4 clip;
`;

// centre.w is one of FACE, and a dot faces the camera. forward is 0 for light that goes all ways.
const vertexShader = /* glsl */ `
  attribute vec4 ${ATTRIBUTES.join(", ")};
  uniform float pixelSize;
  uniform float lift;
  uniform sampler2D picture;
  ${VARYINGS}
  vec3 atLeast(vec3 side, float least) {
    return side * max(1.0, least / max(length(side), 1e-6));
  }
  // Some pictures are painted faintly because the game draws more layers on top. They are scaled to full brightness.
  float peak() {
    float level = log2(float(textureSize(picture, 0).x) / 16.0), most = 0.05;
    for (int i = 0; i < 49; i++) {
      vec4 texel = textureLod(picture, (vec2(i % 7, i / 7) + 0.5) / 7.0, level);
      most = max(most, texel.a * max(texel.r, max(texel.g, texel.b)));
    }
    return most;
  }
  void main() {
    corner = position.xy;
    face = int(centre.w);
    gain = face == ${FACE.picture} ? 1.0 / peak() : 1.0;
    vec3 middle = (viewMatrix * vec4(centre.xyz, 1.0)).xyz;
    float pixel = (projectionMatrix * vec4(middle, 1.0)).w * pixelSize;
    vec3 eye = normalize(cameraPosition - centre.xyz);
    float facing = dot(forward.xyz, eye) + 1.0 - length(forward.xyz);
    vec3 x = atLeast(across.xyz, 1.5 * pixel), y = atLeast(upward.xyz, 1.5 * pixel);
    // A face leans towards the camera, so that it still shows from above or beside.
    float lean = max(0.6 * min(length(x), length(y)), 2.5 * pixel) * (1.0 - smoothstep(0.0, 0.35, abs(facing)));
    if (facing >= 0.0) lean = -lean;
    vec3 offset = face == ${FACE.dot}
      ? vec3(corner * clamp(0.6, 2.5 * pixel, 6.0 * pixel), 0.0)
      : mat3(viewMatrix) * (corner.x * x + corner.y * y + forward.xyz * lean * dot(corner.x * normalize(x) + corner.y * normalize(y), eye));
    emission = vec4(light.rgb * mix(${FROM_BEHIND}, 1.0, smoothstep(-0.35, 0.1, facing)), light.a);
    vec3 place = middle + offset;
    gl_Position = clip = projectionMatrix * vec4(place * max(1.0 - lift / length(place), 0.5), 1.0);
  }
`;

const SHAPE_GLSL = /* glsl */ `
  uniform sampler2D picture;
  ${VARYINGS}
  float shape() {
    vec4 texel = texture(picture, 0.5 + vec2(0.49, -0.49) * corner);
    // From afar, the fine lines of a shape blend into the dark between them.
    if (face == ${FACE.picture}) return min(1.5 * gain * texel.a * max(texel.r, max(texel.g, texel.b)), 1.0);
    if (face == ${FACE.glow}) return min(1.3 * pow(max(1.0 - length(corner), 0.0), 2.0), 1.0);
    vec2 power = face == ${FACE.dot} ? corner : corner * corner * corner;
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

const UNLIT: ShaderMaterialParameters = {
  ...BLENDED_SURFACE,
  side: DoubleSide,
  fragmentShader: /* glsl */ `
    uniform float daylight;
    ${SHAPE_GLSL}
    ${G_BUFFER_GLSL}
    void main() {
      float opacity = 0.55 * shape();
      writeGBuffer(vec3(0.36, 0.39, 0.44) * mix(1.0, 0.8, daylight) * opacity, vec3(0.0), 0.6, opacity);
    }
  `,
};

const GLOWING: ShaderMaterialParameters = {
  ...BRIGHTEST,
  fragmentShader: /* glsl */ `
    ${SHAPE_GLSL}
    ${DEPTH_GLSL}
    ${LAMP_GLSL}
    void main() {
      // A face is brightest in the middle, which separates it from its neighbours.
      float here = shape() * (1.0 - 0.22 * dot(corner, corner));
      writeLamp(emission.rgb * here * transmission(coverOf(clip)), emission.a * step(0.1, here));
    }
  `,
};

const pictureOf = ({ form }: LampObject): number | undefined => (form.kind === "sprite" ? form.texture : undefined);

function numbersOf(lamp: LampObject, hasPicture: boolean): number[] {
  const { form, light } = lamp;
  const [emitter] = form.kind === "mesh" || form.kind === "material" ? [] : lamp.emitters();
  if (!emitter) return [];
  const [across, upward] = halfSidesOf(lamp) ?? [new Vector3(), new Vector3()];
  const shaped = hasPicture ? FACE.picture : FACE.rectangle;
  const face = form.kind !== "sprite" ? FACE.dot : form.isBlank ? FACE.glow : shaped;
  return [...emitter.position, face, ...emitter.direction, 0, ...across, 0, ...upward, 0, ...light];
}

/** Draws lamps with one call for each picture. */
export class Sprites {
  readonly group = new Group();
  private readonly quad = new PlaneGeometry(2, 2);
  private readonly batches = new Map<number | undefined, Batch>();

  /** The faces of unlit lamps belong in the G-buffer. */
  constructor(
    private readonly resources: Resources,
    private readonly kind: "unlit" | "glowing",
  ) {}

  show(lamps: readonly LampObject[]): void {
    for (const id of new Set([...this.batches.keys(), ...lamps.map(pictureOf)])) {
      const hasPicture = this.resources.texture(id) !== null;
      const batch = this.batches.get(id) ?? this.add(id);
      batch.fill(lamps.flatMap((lamp) => (pictureOf(lamp) === id ? numbersOf(lamp, hasPicture) : [])));
      // The batch of a picture that the data has dropped would never be used again.
      if (id !== undefined && !hasPicture && !batch.mesh.visible) this.remove(id, batch);
    }
  }

  dispose(): void {
    for (const [id, batch] of this.batches) this.remove(id, batch);
  }

  private add(id: number | undefined): Batch {
    const { resources } = this;
    const isUnlit = this.kind === "unlit";
    // `lift` moves an unlit face towards the camera, out of the lens that surrounds it.
    const uniforms = { ...resources.view, picture: resources.textureUniform(id), lift: { value: Number(isUnlit) } };
    const material = new ShaderMaterial({ ...(isUnlit ? UNLIT : GLOWING), uniforms, vertexShader });
    const batch = new Batch(this.quad, ATTRIBUTES, material);
    this.batches.set(id, batch);
    this.group.add(batch.mesh);
    return batch;
  }

  private remove(id: number | undefined, batch: Batch): void {
    this.batches.delete(id);
    this.group.remove(batch.mesh);
    batch.dispose();
  }
}
