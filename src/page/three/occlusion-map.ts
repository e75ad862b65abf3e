// A blurred view from above, which gives the ground its soft shadow and darkens what lies under a roof.
import {
  type Box3,
  DoubleSide,
  LinearMipmapLinearFilter,
  Matrix4,
  OrthographicCamera,
  type Scene,
  ShaderMaterial,
  Vector3,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import { FullScreenQuad } from "three/addons/postprocessing/Pass.js";
import { screenMaterial } from "./screen-pass.js";
import { MESH_VERTEX_SHADER, type ViewUniforms } from "./shading.js";

/** The layer of the meshes that cast a shadow. */
export const SHADOW_LAYER = 1;

const SIDE = 128;
/** The room for the blur around the bounds, as a share of their diagonal. */
const MARGIN = 0.16;
/** From clip coordinates to texture coordinates, with a height that runs from 0 at the bottom to 1 at the top. */
const TO_MAP = new Matrix4().makeScale(0.5, 0.5, -0.5).setPosition(0.5, 0.5, 0.5);

export const OCCLUSION_GLSL = /* glsl */ `
  uniform sampler2D occlusionMap;
  uniform mat4 occlusionMatrix;

  // The share of the sky that a surface sees. It is looked up a little way out, so that a wall does not shade itself.
  float opennessAt(vec3 place, vec3 normal) {
    vec3 at = (occlusionMatrix * vec4(place, 1.0)).xyz + vec3(normal.xy * 0.045, 0.0);
    return 1.0 - 0.75 * smoothstep(0.0, 0.14, textureLod(occlusionMap, at.xy, 0.0).r - at.z);
  }

  float groundShadowAt(vec3 place) {
    vec2 cover = textureLod(occlusionMap, (occlusionMatrix * vec4(place, 1.0)).xy, 0.0).gb;
    return 1.0 - (1.0 - 0.5 * cover.x) * (1.0 - 0.6 * cover.y);
  }
`;

// Red is the height. Green and blue say whether anything is there, with a narrow and a wide blur.
const BLUR = /* glsl */ `
  uniform sampler2D heights;
  void main() {
    vec3 sum = vec3(0.0);
    float total = 0.0;
    for (int y = -5; y <= 5; y++) for (int x = -5; x <= 5; x++) {
      vec2 offset = vec2(x, y) / ${SIDE.toFixed(1)};
      float weight = exp(-0.11 * float(x * x + y * y));
      sum += weight * vec3(textureLod(heights, at + 0.8 * offset, 0.0).rg, textureLod(heights, at + 2.4 * offset, 2.0).g);
      total += weight;
    }
    gl_FragColor = vec4(sum / total, 1.0);
  }
`;

export class OcclusionMap {
  private readonly heights = new WebGLRenderTarget(SIDE, SIDE, {
    generateMipmaps: true,
    minFilter: LinearMipmapLinearFilter,
  });
  private readonly blurred = new WebGLRenderTarget(SIDE, SIDE, { depthBuffer: false });
  private readonly blur = screenMaterial({ heights: { value: this.heights.texture } }, BLUR);
  private readonly height = new ShaderMaterial({
    side: DoubleSide,
    vertexShader: MESH_VERTEX_SHADER,
    fragmentShader: "void main() { gl_FragColor = vec4(1.0 - gl_FragCoord.z, 1.0, 0.0, 1.0); }",
  });
  private readonly quad = new FullScreenQuad(this.blur);
  private readonly camera = new OrthographicCamera();

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly view: ViewUniforms,
  ) {
    view.occlusionMap.value = this.blurred.texture;
    this.camera.layers.set(SHADOW_LAYER);
  }

  render(scene: Scene, bounds: Box3): void {
    const { renderer, camera } = this;
    const size = bounds.getSize(new Vector3());
    const half = Math.max(size.x, size.y) / 2 + MARGIN * size.length();
    const depth = Math.max(size.z * 1.05, half);
    Object.assign(camera, { left: -half, right: half, bottom: -half, top: half, near: 0, far: depth });
    bounds.getCenter(camera.position).setZ(bounds.min.z + depth);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    this.view.occlusionMatrix.value.copy(TO_MAP).multiply(camera.projectionMatrix).multiply(camera.matrixWorldInverse);

    renderer.setRenderTarget(this.heights);
    renderer.setClearColor(0, 1);
    renderer.clear();
    scene.overrideMaterial = this.height;
    renderer.render(scene, camera);
    scene.overrideMaterial = null;
    renderer.setRenderTarget(this.blurred);
    this.quad.render(renderer);
  }

  dispose(): void {
    for (const one of [this.heights, this.blurred, this.blur, this.height]) one.dispose();
  }
}
