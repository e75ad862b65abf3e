// The shader material of a lit Mesh or Sub lamp.
import { type IUniform, type Mesh, ShaderMaterial, Vector4 } from "three";
import { BRIGHTEST, DEPTH_GLSL, LAMP_GLSL, MESH_VARYINGS, MESH_VERTEX_SHADER, type ViewUniforms } from "./shading.js";

const fragmentShader = /* glsl */ `
  uniform vec4 light;
  uniform sampler2D baseMap;
  uniform bool hasBaseMap;
  ${MESH_VARYINGS}
  ${DEPTH_GLSL}
  ${LAMP_GLSL}
  void main() {
    vec3 base = hasBaseMap ? texture2D(baseMap, texel).rgb : vec3(1.0);
    float facing = abs(dot(normalize(viewNormal), normalize(viewPosition)));
    float cover = coverOf(clip);
    // Both sides glow, as in the game, but even a thin housing hides the back.
    float open = transmission(cover + (gl_FrontFacing ? 0.0 : 10.0 * smoothstep(0.1, 0.4, cover)));
    writeLamp(light.rgb * max(base.r, max(base.g, base.b)) * (0.6 + 0.4 * facing) * open, light.a);
  }
`;

/** Glows as far as a base texture is bright. Lamps share the material, so that a new set of lamps compiles no shader. */
export class GlowMaterial extends ShaderMaterial {
  private readonly light: Vector4;

  constructor(view: ViewUniforms, baseMap: Record<string, IUniform>) {
    const light = new Vector4();
    super({
      ...BRIGHTEST,
      uniforms: { ...view, ...baseMap, light: { value: light } },
      vertexShader: MESH_VERTEX_SHADER,
      fragmentShader,
    });
    this.light = light;
  }

  /** Makes a mesh glow with `light`, which is read at each render. */
  applyTo(mesh: Mesh, light: Vector4): void {
    mesh.material = this;
    mesh.onBeforeRender = () => {
      this.light.copy(light);
      this.uniformsNeedUpdate = true;
    };
  }
}
