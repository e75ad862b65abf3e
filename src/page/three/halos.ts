// Draws light in the air: halos that flare as a lamp faces the camera, and the cones of Projected lamps.
import { CylinderGeometry, MathUtils, PlaneGeometry, ShaderMaterial, Vector3 } from "three";
import { Batch } from "./batch.js";
import type { LampObject } from "./lamp-object.js";
import { clamped } from "./poses.js";
import { ADDED, DEPTH_GLSL, type ViewUniforms } from "./shading.js";

/** A cone is kept short and narrow enough to show its direction without covering the vehicle. */
const CONE = { longest: 90, widestDegrees: 70 };

function halos(view: ViewUniforms): Batch {
  const attributes = ["centre", "direction", "light"];
  const varyings = "varying vec2 corner; varying vec3 emission;";
  const material = new ShaderMaterial({
    ...ADDED,
    uniforms: view,
    vertexShader: /* glsl */ `
      attribute vec4 ${attributes.join(", ")};
      ${varyings}
      ${DEPTH_GLSL}
      void main() {
        vec4 middle = viewMatrix * vec4(centre.xyz, 1.0);
        float facing = dot(direction.xyz, normalize(cameraPosition - centre.xyz));
        float flare = 0.5 * smoothstep(-0.4, 0.6, facing) + 0.5 * pow(max(facing, 0.0), 8.0);
        flare += 0.15 * (1.0 - length(direction.xyz));
        flare *= visibility(coverOf(projectionMatrix * middle));
        corner = position.xy;
        emission = light.rgb * flare;
        // The radius is clamped so that a halo shows from afar, and does not cover neighbouring lamps from close by.
        float span = 2.0 * (projectionMatrix * middle).w / projectionMatrix[1][1];
        float radius = clamp(centre.w, span * 0.032, span * 0.14) * sqrt(max(max(light.r, 1.0), max(light.g, light.b))) * (0.6 + 0.6 * flare) * step(0.01, flare * centre.w);
        gl_Position = projectionMatrix * (middle + vec4(corner * radius, 0.0, 0.0));
      }
    `,
    fragmentShader: /* glsl */ `
      ${varyings}
      void main() {
        float inside = max(1.0 - length(corner), 0.0);
        gl_FragColor = vec4(emission * inside * inside * inside * 0.9, 0.0);
      }
    `,
  });
  return new Batch(new PlaneGeometry(2, 2), attributes, material);
}

function cones(view: ViewUniforms): Batch {
  const attributes = ["apex", "forward", "across", "upward", "light"];
  const varyings = "varying vec3 emission, outward, toCamera; varying float along; varying vec4 clip;";
  const material = new ShaderMaterial({
    ...ADDED,
    uniforms: view,
    vertexShader: /* glsl */ `
      attribute vec4 ${attributes.join(", ")};
      ${varyings}
      void main() {
        along = position.y + 0.5;
        vec3 edge = forward.xyz + position.x * across.xyz + position.z * upward.xyz;
        vec3 place = apex.xyz + along * edge;
        outward = cross(edge, position.x * upward.xyz - position.z * across.xyz);
        toCamera = cameraPosition - place;
        emission = light.rgb;
        gl_Position = clip = projectionMatrix * viewMatrix * vec4(place, 1.0);
      }
    `,
    fragmentShader: /* glsl */ `
      ${varyings}
      ${DEPTH_GLSL}
      void main() {
        float thickness = abs(dot(normalize(outward), normalize(toCamera)));
        float left = 1.0 - along;
        gl_FragColor = vec4(emission * 0.09 * left * left * thickness * visibility(coverOf(clip)), 0.0);
      }
    `,
  });
  return new Batch(new CylinderGeometry(1, 1, 1, 24, 4, true), attributes, material);
}

function coneOf({ form, matrix, light }: LampObject, assemblySize: number): number[] {
  if (form.kind !== "beam") return [];
  const reach = clamped(form.reach, 1, Math.min(CONE.longest, assemblySize / 2));
  const axis = (column: number, length: number): number[] => [
    ...new Vector3().setFromMatrixColumn(matrix, column).setLength(length),
    0,
  ];
  const spread = (degrees: number): number =>
    reach * Math.tan(MathUtils.degToRad(clamped(degrees, 2, CONE.widestDegrees) / 2));
  const [across, up] = form.angles;
  return [
    ...matrix.elements.slice(12),
    ...axis(0, reach),
    ...axis(1, spread(across)),
    ...axis(2, spread(up)),
    ...light,
  ];
}

export class Halos {
  readonly halos: Batch;
  readonly cones: Batch;

  constructor(view: ViewUniforms) {
    [this.halos, this.cones] = [halos(view), cones(view)];
  }

  light(lit: readonly LampObject[], assemblySize: number): void {
    this.halos.fill(
      lit.flatMap((lamp) =>
        lamp
          .halos()
          .flatMap(({ position, radius, direction }) => [...position, radius, ...direction, 0, ...lamp.light]),
      ),
    );
    this.cones.fill(lit.flatMap((lamp) => coneOf(lamp, assemblySize)));
  }

  dispose(): void {
    this.halos.dispose();
    this.cones.dispose();
  }
}
