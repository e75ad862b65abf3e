// A mesh as three.js geometry, with the patches of its surface that a lamp's light comes from.
import { BufferAttribute, BufferGeometry, Vector3 } from "three";
import type { Triangles } from "../../playback/packed-mesh.js";

/** A small piece of a mesh's surface. One mesh may hold lamps that are far apart, such as both tail lights. */
export interface SurfacePatch {
  centre: Vector3;
  /** The mean of the patch's normals: of length 1 for a flat patch, and 0 for a closed surface. */
  normal: Vector3;
  area: number;
  bone: number;
}

const PATCH_WIDTH = 8;
const MAX_PATCHES = 32;

export class UnpackedShape {
  readonly geometry = new BufferGeometry();
  /** The one bone that moves the whole mesh. Undefined when the vertices have their own bones. */
  readonly bone: number | undefined;
  private cachedPatches: SurfacePatch[] | undefined;

  constructor(private readonly triangles: Triangles) {
    const { positions, normals, uvs, indexes, skinning } = triangles;
    this.geometry.setAttribute("position", new BufferAttribute(positions, 3));
    this.geometry.setAttribute("normal", new BufferAttribute(normals, 3));
    this.geometry.setAttribute("uv", new BufferAttribute(uvs, 2));
    this.geometry.computeBoundingSphere();
    this.geometry.setIndex(new BufferAttribute(indexes, 1));
    if (typeof skinning === "number") this.bone = skinning;
    else {
      this.geometry.setAttribute("skinIndex", new BufferAttribute(skinning.bones, 4));
      this.geometry.setAttribute("skinWeight", new BufferAttribute(skinning.weights, 4));
    }
  }

  /** The patches of the surface, largest first. */
  get patches(): SurfacePatch[] {
    return (this.cachedPatches ??= patchesOf(this.triangles));
  }

  dispose(): void {
    this.geometry.dispose();
  }
}

function patchesOf({ positions, indexes, skinning }: Triangles): SurfacePatch[] {
  const cells = new Map<string, SurfacePatch>();
  const [a, b, c, centre] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  for (let i = 0; i < indexes.length; i += 3) {
    [a, b, c].forEach((corner, k) => corner.fromArray(positions, 3 * (indexes[i + k] ?? 0)));
    centre.copy(a).add(b).add(c).divideScalar(3);
    const normal = b.sub(a).cross(c.sub(a)).divideScalar(2);
    const area = normal.length();
    if (!(area > 0)) continue;
    const bone = typeof skinning === "number" ? skinning : (skinning.bones[4 * (indexes[i] ?? 0)] ?? 0);
    const key = `${bone} ${a.copy(centre).divideScalar(PATCH_WIDTH).round().toArray().join()}`;
    const patch = cells.get(key) ?? { centre: new Vector3(), normal: new Vector3(), area: 0, bone };
    cells.set(key, patch);
    patch.centre.addScaledVector(centre, area);
    patch.normal.add(normal);
    patch.area += area;
  }
  const patches = [...cells.values()].sort((one, other) => other.area - one.area).slice(0, MAX_PATCHES);
  for (const patch of patches) for (const sum of [patch.centre, patch.normal]) sum.divideScalar(patch.area);
  return patches;
}
