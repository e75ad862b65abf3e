// The uniforms, GLSL functions and blend modes that the shaders share.
//
// Everything that gives no light is drawn into the G-buffer, as one grey value and a normal per pixel.
// Lamps are drawn separately, and read the G-buffer's depth to tell how much material covers them.
import {
  CustomBlending,
  DoubleSide,
  type IUniform,
  MaxEquation,
  OneFactor,
  type ShaderMaterialParameters,
  type Texture,
  Vector2,
} from "three";

export interface ViewUniforms extends Record<string, IUniform> {
  gBufferDepth: IUniform<Texture | null>;
  /** The near and far planes. */
  depthRange: IUniform<Vector2>;
  /** The size of a CSS pixel at a distance of 1. */
  pixelSize: IUniform<number>;
}

export const viewUniforms = (): ViewUniforms => ({
  gBufferDepth: { value: null },
  depthRange: { value: new Vector2(1, 2) },
  pixelSize: { value: 1 },
});

/** In game units: a lamp shows fully through `thin` of lens or housing, and is hidden by `thick`. */
export const COVER = { thin: 3, thick: 9 };

export const DEPTH_GLSL = /* glsl */ `
  uniform sampler2D gBufferDepth;
  uniform vec2 depthRange;
  uniform float pixelSize;

  float distanceAt(vec2 uv) {
    float depth = textureLod(gBufferDepth, uv, 0.0).x;
    return depthRange.x * depthRange.y / mix(depthRange.y, depthRange.x, depth);
  }

  float coverOf(vec4 clip) {
    return clip.w - distanceAt(clip.xy / clip.w * 0.5 + 0.5);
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

export const G_BUFFER_GLSL = /* glsl */ `
  vec4 packGBuffer(float shade, vec3 viewNormal, float opacity) {
    return vec4(shade, viewNormal.xy * 0.5 + 0.5, opacity);
  }
`;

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
