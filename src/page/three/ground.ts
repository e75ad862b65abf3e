// The ground: a grid with the car's shadow, or with an arrow that points forward when no car is shown.
import { type Box3, Mesh, PlaneGeometry, ShaderMaterial, Vector2, Vector3 } from "three";
import { G_BUFFER_GLSL } from "./shading.js";

export class Ground {
  private readonly uniforms = {
    spacing: { value: 1 },
    /** The arrow's centre (x, y) and half its length (z), which is 0 for no arrow. */
    arrow: { value: new Vector3() },
    /** Half the width and length of the car's shadow. */
    shadow: { value: new Vector2() },
  };
  readonly mesh = new Mesh(
    new PlaneGeometry(2, 2, 16, 16),
    new ShaderMaterial({
      uniforms: this.uniforms,
      vertexShader: /* glsl */ `
        varying vec2 place, fromMiddle, corner;
        void main() {
          vec4 world = modelMatrix * vec4(position, 1.0);
          corner = position.xy;
          place = world.xy;
          fromMiddle = world.xy - modelMatrix[3].xy;
          gl_Position = projectionMatrix * viewMatrix * world;
        }
      `,
      fragmentShader: /* glsl */ `
        uniform float spacing;
        uniform vec3 arrow;
        uniform vec2 shadow;
        varying vec2 place, fromMiddle, corner;
        ${G_BUFFER_GLSL}
        void main() {
          vec2 pixel = fwidth(place);
          vec2 toLine = abs(fract(place / spacing + 0.5) - 0.5) * spacing / pixel;
          vec2 lines = max(1.0 - toLine, 0.0) * (1.0 - smoothstep(0.05, 0.3, pixel / spacing));
          float fade = 1.0 - smoothstep(0.05, 0.6, length(corner));
          float shade = (0.07 + 0.12 * max(lines.x, lines.y)) * fade;
          if (arrow.z > 0.0) {
            vec2 p = vec2(abs(place.x - arrow.x), place.y - arrow.y) / arrow.z;
            float outside = min(max(p.x - 0.2, abs(p.y + 0.4) - 0.6), max(0.1 - p.y, 0.8 * p.x + 0.6 * p.y - 0.6));
            shade = mix(0.36, shade, smoothstep(-0.5, 0.5, outside * arrow.z / length(pixel)));
          } else shade *= smoothstep(-14.0, 10.0, length(max(abs(fromMiddle) - shadow + 20.0, 0.0)) - 20.0);
          gl_FragColor = packGBuffer(shade, viewMatrix[2].xyz, 1.0);
        }
      `,
    }),
  );

  /** Places the ground under the bounds. Returns the arrow's tip, if there is one, for the camera to include. */
  layUnder(bounds: Box3, hasCar: boolean): Vector3[] {
    const [size, middle] = [bounds.getSize(new Vector3()), bounds.getCenter(new Vector3())];
    const span = size.length();
    // A vehicle's origin is about on the road, but a lamp may be modelled anywhere.
    const isOnRoad = bounds.min.z > 0 && bounds.min.z < span / 4;
    const height = hasCar ? bounds.min.z : isOnRoad ? 0 : bounds.min.z - 0.06 * span;
    this.mesh.position.set(middle.x, middle.y, height);
    this.mesh.scale.setScalar(2 * span);
    const { spacing, arrow, shadow } = this.uniforms;
    spacing.value = 2 ** Math.round(Math.log2(span / 12));
    shadow.value.set(size.x / 2, size.y / 2);
    const half = hasCar ? 0 : 0.06 * span;
    arrow.value.set(middle.x, bounds.max.y + 1.8 * half, half);
    return hasCar ? [] : [new Vector3(middle.x, arrow.value.y + half, height)];
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
