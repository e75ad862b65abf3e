// Turns the description of a material into the shader material that draws it into the G-buffer.
import { DoubleSide, FrontSide, type IUniform, Matrix3, ShaderMaterial, type Texture, Vector3, Vector4 } from "three";
import type { EntityColour, SceneMaterial } from "../../playback/material.js";
import { GlowMaterial } from "./glow-material.js";
import { OCCLUSION_GLSL } from "./occlusion-map.js";
import {
  BLENDED_SURFACE,
  G_BUFFER_GLSL,
  MESH_VARYINGS,
  MESH_VERTEX_SHADER,
  OPAQUE_SURFACE,
  type ViewUniforms,
} from "./shading.js";
import { SKY_GLSL } from "./sky.js";

export const PLAIN: SceneMaterial = {
  name: "",
  blending: "opaque",
  tint: [0.6, 0.6, 0.6],
  opacity: 1,
  gloss: 0.4,
  reflection: 0.05,
};

const WHITE: EntityColour = [1, 1, 1, 1];

type TextureUniform = IUniform<Texture | null>;

// Most options are uniforms, not defines, since each variant of the shader takes long to compile in software rendering.
const fragmentShader = /* glsl */ `
  uniform sampler2D baseMap, normalMap;
  uniform vec4 tint;
  uniform vec3 selfIllumination;
  uniform float gloss, reflection, alphaCutoff;
  uniform bool hasBaseMap, usesTextureAlpha, isTintMasked, isUnlit, isBlended, isAdditive;
  ${MESH_VARYINGS}
  ${G_BUFFER_GLSL}
  ${SKY_GLSL}
  ${OCCLUSION_GLSL}

  vec3 toLinear(vec3 colour) {
    return pow(max(colour, 0.0), vec3(2.2));
  }

  // Only highlights are compressed, so that paint keeps its colour.
  vec3 toScreen(vec3 light) {
    vec3 excess = max(light - 0.7, 0.0);
    return pow(light - excess + 0.3 * excess / (0.3 + excess), vec3(1.0 / 2.2));
  }

  vec3 surfaceNormal() {
    vec3 normal = normalize(viewNormal) * (gl_FrontFacing ? 1.0 : -1.0);
    #ifdef NORMAL_MAP
      // The tangents come from how the texture coordinates change across the screen.
      vec3 x = cross(normal, dFdx(viewPosition)), y = cross(dFdy(viewPosition), normal);
      vec3 u = y * dFdx(texel.x) + x * dFdy(texel.x), v = y * dFdx(texel.y) + x * dFdy(texel.y);
      float scale = inversesqrt(max(max(dot(u, u), dot(v, v)), 1e-30));
      vec3 bump = texture(normalMap, texel).xyz * 2.0 - 1.0;
      if (bump.z > 0.0) normal = normalize((u * bump.x + v * bump.y) * scale + normal * bump.z);
    #endif
    return normal;
  }

  void main() {
    vec4 base = hasBaseMap ? texture(baseMap, texel) : vec4(1.0);
    vec3 n = surfaceNormal();
    #ifdef ALPHA_TEST
      if (base.a < alphaCutoff) discard;
    #endif
    float opacity = isBlended ? min(tint.a * (usesTextureAlpha ? base.a : 1.0), 1.0) : 1.0;
    vec3 colour = base.rgb * mix(vec3(1.0), tint.rgb, isTintMasked ? base.a : 1.0);
    float cover = isAdditive ? 0.0 : opacity;
    if (isUnlit) {
      writeGBuffer(min(colour, 1.0) * opacity, n, 0.0, cover);
      return;
    }

    vec3 albedo = toLinear(colour);
    vec3 normal = (vec4(n, 0.0) * viewMatrix).xyz;
    vec3 eye = isOrthographic ? (vec4(0.0, 0.0, -1.0, 0.0) * viewMatrix).xyz : normalize(place - cameraPosition);
    float openness = opennessAt(place, normal);
    float grazing = pow(1.0 - min(abs(dot(normal, eye)), 1.0), 4.0);
    // Paint mirrors a few percent when seen head on, and chrome nearly all, in its own colour.
    float metal = smoothstep(0.4, 1.0, reflection);
    float mirror = mix(0.04 * gloss * gloss + 0.1 * reflection, 0.7, metal);
    mirror = mix(mirror, max(mirror, min(0.5 * gloss * gloss + reflection, 0.5)), grazing);
    vec3 mirrored = reflectedLight(reflect(eye, normal), gloss) * mirror * openness * mix(vec3(1.0), 0.25 + 0.75 * albedo, metal);
    vec3 light = albedo * (diffuseLight(normal, openness) * (1.0 - mirror) + toLinear(selfIllumination) * base.a);

    vec3 shown = toScreen(light + mirrored) * opacity;
    if (isBlended && !isAdditive) {
      // Glass mirrors however clear it is. Only where it is wholly clear, as around a decal, is there no surface.
      float sheen = (1.0 - opacity) * smoothstep(0.0, 0.1, opacity);
      shown += toScreen(mirrored) * 0.4 * sheen;
      cover += mirror * sheen;
    }
    writeGBuffer(shown, n, min(max(colour.r, max(colour.g, colour.b)), 1.0), cover);
  }
`;

/** One material, as each entity colour that is in use shows it. */
export class SurfaceMaterials {
  /** For a lamp that lights a part with this material. */
  readonly glow: GlowMaterial;
  private readonly baseMap: Record<string, IUniform>;
  private readonly normalMap: TextureUniform;
  private readonly byColour = new Map<string, ShaderMaterial>();

  constructor(
    private readonly description: SceneMaterial,
    private readonly view: ViewUniforms,
    textureOf: (id: number | undefined) => TextureUniform,
  ) {
    const texture = textureOf(description.texture);
    const [u, v] = description.textureTransform ?? [];
    this.baseMap = {
      baseMap: texture,
      hasBaseMap: {
        get value(): boolean {
          return texture.value !== null;
        },
      },
      textureTransform: { value: u && v ? new Matrix3(...u, ...v, 0, 0, 1) : new Matrix3() },
    };
    this.glow = new GlowMaterial(view, this.baseMap);
    this.normalMap = textureOf(description.normalMap);
  }

  tinted(colour = WHITE): ShaderMaterial {
    const material = this.byColour.get(colour.join()) ?? this.create(colour);
    this.byColour.set(colour.join(), material);
    return material;
  }

  dispose(): void {
    for (const material of [this.glow, ...this.byColour.values()]) material.dispose();
  }

  private create(colour: EntityColour): ShaderMaterial {
    const { description: surface, normalMap } = this;
    const { blending } = surface;
    const entity = surface.ignoresEntityColour ? new Vector4(1, 1, 1, colour[3]) : new Vector4(...colour);
    const isBlended = blending === "translucent" || blending === "additive" || colour[3] < 1;
    return new ShaderMaterial({
      ...(isBlended ? BLENDED_SURFACE : OPAQUE_SURFACE),
      visible: blending !== "hidden" && colour[3] > 0,
      side: surface.isTwoSided ? DoubleSide : FrontSide,
      defines: { ALPHA_TEST: blending === "alpha-test", NORMAL_MAP: surface.normalMap !== undefined },
      vertexShader: MESH_VERTEX_SHADER,
      fragmentShader,
      uniforms: {
        ...this.view,
        ...this.baseMap,
        normalMap,
        tint: { value: new Vector4(...surface.tint, surface.opacity).multiply(entity) },
        selfIllumination: { value: new Vector3(...(surface.selfIllumination ?? [0, 0, 0])) },
        gloss: { value: surface.gloss },
        reflection: { value: surface.reflection },
        alphaCutoff: { value: surface.alphaCutoff ?? 0.5 },
        usesTextureAlpha: { value: surface.usesTextureAlpha === true },
        isTintMasked: { value: surface.isTintMasked === true },
        isUnlit: { value: surface.isUnlit === true },
        isBlended: { value: isBlended },
        isAdditive: { value: blending === "additive" },
      },
    });
  }
}
