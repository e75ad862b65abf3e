// Draws many instances of one geometry in one call.
import {
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  type ShaderMaterial,
} from "three";

export class Batch {
  readonly mesh: Mesh;
  private readonly geometry = new InstancedBufferGeometry();
  private buffer: InstancedInterleavedBuffer | undefined;

  /** Each attribute is a vec4 per instance. */
  constructor(
    source: BufferGeometry,
    private readonly attributes: readonly string[],
    private readonly material: ShaderMaterial,
  ) {
    this.geometry.setIndex(source.index).setAttribute("position", source.getAttribute("position"));
    this.mesh = Object.assign(new Mesh(this.geometry, material), { frustumCulled: false, visible: false });
  }

  fill(numbers: readonly number[]): void {
    const stride = 4 * this.attributes.length;
    if (!this.buffer || this.buffer.array.length < numbers.length) {
      this.geometry.dispose();
      const buffer = new InstancedInterleavedBuffer(new Float32Array(2 * numbers.length + stride), stride);
      this.attributes.forEach((name, i) =>
        this.geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 4, 4 * i)),
      );
      this.buffer = buffer.setUsage(DynamicDrawUsage);
    }
    this.buffer.set(numbers, 0).needsUpdate = true;
    this.geometry.instanceCount = numbers.length / stride;
    this.mesh.visible = numbers.length > 0;
  }

  dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }
}
