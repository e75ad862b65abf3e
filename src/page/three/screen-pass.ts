// Makes the material of a full-screen pass.
import { type IUniform, ShaderMaterial, type ShaderMaterialParameters } from "three";

/** The fragment shader receives `at`, the pixel's texture coordinates from 0 to 1. */
export function screenMaterial(
  uniforms: Record<string, IUniform>,
  fragmentShader: string,
  parameters: ShaderMaterialParameters = {},
): ShaderMaterial {
  return new ShaderMaterial({
    ...parameters,
    uniforms,
    depthTest: false,
    depthWrite: false,
    vertexShader: "varying vec2 at; void main() { at = uv; gl_Position = vec4(position.xy, 0.0, 1.0); }",
    fragmentShader: `varying vec2 at;\n${fragmentShader}`,
  });
}
