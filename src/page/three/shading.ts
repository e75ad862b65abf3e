// The uniforms, GLSL functions and blend modes that the shaders share.
//
// Surfaces are drawn into the G-buffer: their colour under the sky, and what the lamps need to light them.
// Lamps are drawn separately, and read the G-buffer's depth to tell how much material covers them.
import {
  CustomBlending,
  DoubleSide,
  GLSL3,
  type IUniform,
  Matrix4,
  MaxEquation,
  OneFactor,
  OneMinusSrcAlphaFactor,
  type ShaderMaterialParameters,
  type Texture,
} from "three";

export interface ViewUniforms extends Record<string, IUniform> {
  gBufferDepth: IUniform<Texture | null>;
  inverseProjection: IUniform<Matrix4>;
  /** The size of a CSS pixel where the clip coordinate w is 1. */
  pixelSize: IUniform<number>;
  /** Of the G-buffer, in pixels. */
  screenHeight: IUniform<number>;
  /** 1 by day and 0 by night. */
  daylight: IUniform<number>;
  /** See `OcclusionMap`. */
  occlusionMap: IUniform<Texture | null>;
  occlusionMatrix: IUniform<Matrix4>;
}

export const viewUniforms = (): ViewUniforms => ({
  gBufferDepth: { value: null },
  inverseProjection: { value: new Matrix4() },
  pixelSize: { value: 1 },
  screenHeight: { value: 1 },
  daylight: { value: 1 },
  occlusionMap: { value: null },
  occlusionMatrix: { value: new Matrix4() },
});

/** In game units: a lamp shows fully through `thin` of lens or housing, and is hidden by `thick`. */
export const COVER = { thin: 3, thick: 9 };

/** The highest intensity that is drawn. The lamps' buffer holds their light divided by this. */
export const MAX_INTENSITY = 2;

/** These functions hold for perspective and orthographic cameras alike. */
export const DEPTH_GLSL = /* glsl */ `
  uniform sampler2D gBufferDepth;
  uniform mat4 inverseProjection;

  vec3 unproject(vec4 clip) {
    vec4 place = inverseProjection * clip;
    return place.xyz / place.w;
  }

  // The surface at a point of the screen, in the camera's coordinates.
  vec3 surfaceAt(vec2 uv) {
    return unproject(vec4(vec3(uv, textureLod(gBufferDepth, uv, 0.0).x) * 2.0 - 1.0, 1.0));
  }

  float coverOf(vec4 clip) {
    return surfaceAt(clip.xy / clip.w * 0.5 + 0.5).z - unproject(clip).z;
  }

  // From 1 for a point in the open to 0 for one behind the car.
  float visibility(float cover) {
    return 1.0 - smoothstep(${COVER.thin.toFixed(1)}, ${COVER.thick.toFixed(1)}, cover);
  }

  // A hidden lamp stays faintly visible, so that an author can find one that is buried by mistake.
  float transmission(float cover) {
    return mix(mix(0.22, 0.035, smoothstep(10.0, 40.0, cover)), 1.0, visibility(cover));
  }
`;

export const LAMP_GLSL = /* glsl */ `
  void writeLamp(vec3 light, float marked) {
    gl_FragColor = vec4(light / ${MAX_INTENSITY.toFixed(1)}, marked);
  }
`;

export const G_BUFFER_GLSL = /* glsl */ `
  layout(location = 0) out vec4 outColour;
  layout(location = 1) out vec4 outSurface;

  // The colour is in sRGB, and already multiplied by the opacity. Reflectance is the share of lamp light sent back.
  void writeGBuffer(vec3 colour, vec3 viewNormal, float reflectance, float opacity) {
    outColour = vec4(colour, opacity);
    outSurface = vec4(viewNormal.xy * 0.5 + 0.5, reflectance, 1.0) * opacity;
  }
`;

/** Places a vertex of a model or of a Mesh lamp. */
export const MESH_VARYINGS = "varying vec3 viewNormal, viewPosition, place; varying vec2 texel; varying vec4 clip;";
export const MESH_VERTEX_SHADER = /* glsl */ `
  #include <skinning_pars_vertex>
  uniform mat3 textureTransform;
  ${MESH_VARYINGS}
  void main() {
    vec3 objectNormal = normal;
    vec3 transformed = position;
    #include <skinbase_vertex>
    #include <skinnormal_vertex>
    #include <skinning_vertex>
    texel = (textureTransform * vec3(uv, 1.0)).xy;
    viewNormal = normalMatrix * objectNormal;
    place = (modelMatrix * vec4(transformed, 1.0)).xyz;
    viewPosition = (modelViewMatrix * vec4(transformed, 1.0)).xyz;
    gl_Position = clip = projectionMatrix * vec4(viewPosition, 1.0);
  }
`;

export const OPAQUE_SURFACE: ShaderMaterialParameters = { glslVersion: GLSL3 };

/** Premultiplied alpha, with which one surface can both cover what is behind it and add a reflection. */
export const BLENDED_SURFACE: ShaderMaterialParameters = {
  ...OPAQUE_SURFACE,
  transparent: true,
  depthWrite: false,
  forceSinglePass: true,
  blending: CustomBlending,
  blendSrc: OneFactor,
  blendDst: OneMinusSrcAlphaFactor,
  // A decal or a lamp's mesh often lies exactly on another surface.
  polygonOffset: true,
  polygonOffsetFactor: -1,
  polygonOffsetUnits: -4,
};

const OVERLAID = { transparent: true, depthTest: false, depthWrite: false, side: DoubleSide, forceSinglePass: true };

/** Max blending: where lamps overlap the brighter shows, so each keeps its colour. Alpha flags marked lamps. */
export const BRIGHTEST: ShaderMaterialParameters = {
  ...OVERLAID,
  blending: CustomBlending,
  blendEquation: MaxEquation,
};
export const ADDED: ShaderMaterialParameters = {
  ...OVERLAID,
  blending: CustomBlending,
  blendSrc: OneFactor,
  blendDst: OneFactor,
};
