// The shader materials for the meshes of models and of lamps.
import { ShaderMaterial, type Vector4 } from "three";
import { G_BUFFER_GLSL, BRIGHTEST, DEPTH_GLSL, type ViewUniforms } from "./shading.js";

const VARYINGS = /* glsl */ `
  varying vec3 viewNormal;
  varying vec3 viewPosition;
  varying vec4 clip;
`;

const vertexShader = /* glsl */ `
  #include <skinning_pars_vertex>
  ${VARYINGS}
  void main() {
    vec3 objectNormal = normal;
    vec3 transformed = position;
    #include <skinbase_vertex>
    #include <skinnormal_vertex>
    #include <skinning_vertex>
    viewNormal = normalMatrix * objectNormal;
    viewPosition = (modelViewMatrix * vec4(transformed, 1.0)).xyz;
    gl_Position = clip = projectionMatrix * vec4(viewPosition, 1.0);
  }
`;

/** A grey material, lit from the sky and from beside the camera. `opacity` is a GLSL expression, which may use `rim`. */
function neutral(brightness: number, opacity?: string): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader,
    fragmentShader: /* glsl */ `
      ${VARYINGS}
      ${G_BUFFER_GLSL}
      void main() {
        vec3 n = normalize(viewNormal);
        vec3 eye = normalize(viewPosition);
        vec3 up = viewMatrix[2].xyz;
        float rim = 1.0 - abs(dot(n, eye));
        rim *= rim * rim;
        float key = max(dot(n, vec3(-0.45, 0.55, 0.7)), 0.0);
        float sheen = smoothstep(0.1, 0.9, dot(reflect(eye, n), up));
        float shade = 0.15 + 0.07 * dot(n, up) + 0.2 * key * key + (0.07 + 0.25 * rim) * sheen + 0.08 * rim;
        gl_FragColor = packGBuffer(shade * ${brightness.toFixed(2)}, n, ${opacity ?? "1.0"});
      }
    `,
    transparent: opacity !== undefined,
    depthWrite: opacity === undefined,
  });
}

export function gBufferMaterials(): Record<"solid" | "glass" | "unlit", ShaderMaterial> {
  const unlit = neutral(2, "0.6");
  // A lamp's mesh often lies exactly on its model's.
  unlit.setValues({ polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -4 });
  return { solid: neutral(1), glass: neutral(1.5, "0.14 + 0.35 * rim"), unlit };
}

/** The material of a lit lamp's mesh. `light` is shared with the caller, and read at each render. */
export function glowingMaterial(view: ViewUniforms, light: Vector4): ShaderMaterial {
  return new ShaderMaterial({
    ...BRIGHTEST,
    uniforms: { ...view, light: { value: light } },
    vertexShader,
    fragmentShader: /* glsl */ `
      uniform vec4 light;
      ${VARYINGS}
      ${DEPTH_GLSL}
      void main() {
        float facing = abs(dot(normalize(viewNormal), normalize(viewPosition)));
        float cover = coverOf(clip);
        // Both sides glow, as in the game, but even a thin housing hides the back.
        float open = transmission(cover + (gl_FrontFacing ? 0.0 : 10.0 * smoothstep(0.1, 0.4, cover)));
        gl_FragColor = vec4(light.rgb * (0.6 + 0.4 * facing) * open, light.a);
      }
    `,
  });
}
