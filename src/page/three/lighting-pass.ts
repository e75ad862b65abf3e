// The render pass that adds the coloured light that lamps cast on the car and the ground.
import { type Camera, type IUniform, type ShaderMaterial, type Texture, Vector3 } from "three";
import type { LampObject } from "./lamp-object.js";
import { screenMaterial } from "./screen-pass.js";
import { DEPTH_GLSL, type ViewUniforms } from "./shading.js";

const MAX_LIGHTS = 12;
/** A Projected lamp has a small halo, and is there to light its surroundings. */
const BEAM_GAIN = 10;

/** Nearby lamps of similar colour and direction, merged into one light. Each vector is a sum weighted by strength. */
interface Cluster {
  position: Vector3;
  direction: Vector3;
  colour: Vector3;
  strength: number;
}

function clustersOf(lit: readonly LampObject[], width: number): Cluster[] {
  const clusters = new Map<string, Cluster>();
  for (const lamp of lit) {
    const colour = new Vector3().copy(lamp.light).divideScalar(lamp.brightness);
    for (const { position, direction, radius } of lamp.emitters()) {
      const strength = lamp.brightness * radius * radius * (lamp.form.kind === "beam" ? BEAM_GAIN : 1);
      if (strength === 0) continue;
      const cell = position.clone().divideScalar(width).floor();
      const key = [...cell, ...direction.clone().multiplyScalar(0.6).round(), ...colour.clone().round()].join();
      const cluster = clusters.get(key) ?? {
        position: new Vector3(),
        direction: new Vector3(),
        colour: new Vector3(),
        strength: 0,
      };
      clusters.set(key, cluster);
      cluster.position.addScaledVector(position, strength);
      cluster.direction.addScaledVector(direction, strength);
      cluster.colour.addScaledVector(colour, strength);
      cluster.strength += strength;
    }
  }
  return clusters.size > MAX_LIGHTS && width < 1000
    ? clustersOf(lit, 2 * width)
    : [...clusters.values()].sort((a, b) => b.strength - a.strength).slice(0, MAX_LIGHTS);
}

const vectors = (): IUniform<Vector3[]> => ({ value: Array.from({ length: MAX_LIGHTS }, () => new Vector3()) });

export class LightingPass {
  readonly material: ShaderMaterial;
  private clusters: Cluster[] = [];
  private readonly uniforms = {
    positions: vectors(),
    directions: vectors(),
    colours: vectors(),
    count: { value: 0 },
    reach: { value: 1 },
  };

  constructor(view: ViewUniforms, gBuffer: Texture) {
    this.material = screenMaterial(
      { ...view, ...this.uniforms, gBuffer: { value: gBuffer } },
      /* glsl */ `
        uniform vec3 positions[${MAX_LIGHTS}], directions[${MAX_LIGHTS}], colours[${MAX_LIGHTS}];
        uniform int count;
        uniform float reach;
        uniform sampler2D gBuffer;
        ${DEPTH_GLSL}
        void main() {
          vec3 place = surfaceAt(at);
          vec2 tilt = texture2D(gBuffer, at).rg * 2.0 - 1.0;
          vec3 n = vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.0)));
          vec3 sum = vec3(0.0);
          for (int i = 0; i < count; i++) {
            vec3 away = (place - positions[i]) / reach;
            float squared = dot(away, away) + 1e-4;
            away *= inversesqrt(squared);
            float aim = max(0.3 - 0.2 * length(directions[i]) + 0.9 * dot(away, directions[i]), 0.0);
            float fall = 1.0 / (1.0 + squared);
            sum += colours[i] * aim * max(0.15 - dot(away, n), 0.0) * fall * fall;
          }
          gl_FragColor = vec4(sum / (1.0 + max(sum.r, max(sum.g, sum.b))), 1.0);
        }
      `,
    );
  }

  light(lit: readonly LampObject[], assemblySize: number): void {
    this.uniforms.reach.value = Math.min(0.45 * assemblySize, 110);
    this.clusters = clustersOf(lit, assemblySize / 8);
  }

  setCamera({ matrixWorldInverse }: Camera): void {
    const { positions, directions, colours, count } = this.uniforms;
    count.value = this.clusters.length;
    this.clusters.forEach(({ position, direction, colour, strength }, i) => {
      positions.value[i]?.copy(position).divideScalar(strength).applyMatrix4(matrixWorldInverse);
      directions.value[i]
        ?.copy(direction)
        .transformDirection(matrixWorldInverse)
        .multiplyScalar(direction.length() / strength);
      colours.value[i]?.copy(colour).multiplyScalar(2 / (strength + 150));
    });
  }
}
