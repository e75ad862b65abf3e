// Casts rays at the car and its equipment. Each model's tree of triangles is in its own frame, so a move does not rebuild it.
import { computed } from "@preact/signals";
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { add, dot, rotate, scale, subtract, type Xyz } from "../../../geometry/geometry.js";
import { inverse, ORIGIN, type Pose, within } from "../../../geometry/pose.js";
import { posedMeshes } from "../../../playback/fitting/posed-meshes.js";
import type { Hit, PosedMesh } from "../../../playback/fitting/surface.js";
import type { PosedBody } from "../../../playback/render-state.js";
import { data, newPlayer, player } from "../../state.js";
import { RecentCache } from "./recent-cache.js";

export interface BodyHit extends Hit {
  /** Undefined for the car and its wheels. */
  mount: number | undefined;
  distance: number;
}

interface Tree {
  bvh: MeshBVH;
  isClear: boolean;
}

function treesOf(meshes: readonly PosedMesh[]): Tree[] {
  return [false, true].flatMap((isClear) => {
    const chosen = meshes.filter((mesh) => mesh.isClear === isClear);
    const all = new Float32Array(chosen.reduce((sum, { corners }) => sum + corners.length, 0));
    let filled = 0;
    for (const { corners } of chosen) all.set(corners, (filled += corners.length) - corners.length);
    const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(all, 3));
    return all.length === 0 ? [] : { bvh: new MeshBVH(geometry), isClear };
  });
}

const cache = new RecentCache<Tree[]>();
const rounded = (_: string, value: unknown): unknown => (typeof value === "number" ? Math.round(value * 1000) : value);

/** The bodies with their bones at rest. */
const bodies = computed(() => {
  const resting = newPlayer();
  return resting.renderState().bodies.map((body) => {
    const toLocal = inverse(resting.selection.transformOf(body.mount ?? -1)?.pose ?? ORIGIN);
    const bones = body.bones.map((bone) => within(toLocal, bone));
    const local: PosedBody = { model: body.model, parts: body.parts, bones };
    const trees = cache.get(JSON.stringify(local, rounded), () => treesOf(posedMeshes(data.value, local)));
    return { mount: body.mount, trees };
  });
});

/** Whether a mount has a model with triangles. Without a mount, whether the car has. */
export const hasSurface = (mount?: number): boolean =>
  bodies.value.some((body) => body.mount === mount && body.trees.length > 0);

/** Where the picture shows a mount, also while it or its parent is dragged. */
export const shownPose = (mount: number): Pose | undefined => player.value.selection.transformOf(mount)?.pose;

export type Caster = (origin: Xyz, direction: Xyz, reach?: number) => BodyHit[];

/** Gives a ray's first opaque and first clear hit on each body, nearest first. The bodies stay where they are shown now. */
export function casterWithout(excluded: ReadonlySet<number> = new Set()): Caster {
  const standing = bodies.value
    .filter(({ mount }) => !excluded.has(mount ?? -1))
    .map((body) => {
      const pose = shownPose(body.mount ?? -1) ?? ORIGIN;
      return { ...body, pose, back: inverse(pose).axes };
    });
  const ray = new Ray();
  return (origin, direction, reach = Infinity) => {
    const hits: BodyHit[] = [];
    for (const { mount, trees, pose, back } of standing) {
      ray.origin.fromArray(rotate(back, subtract(origin, pose.position)));
      ray.direction.fromArray(rotate(back, direction));
      for (const { bvh, isClear } of trees) {
        const hit = bvh.raycastFirst(ray, DoubleSide, 0, reach);
        if (!hit) continue;
        const normal = rotate(pose.axes, (hit.face?.normal ?? new Vector3()).toArray());
        const { distance } = hit;
        const point = add(origin, scale(direction, distance));
        hits.push({ mount, distance, isClear, point, normal: scale(normal, dot(normal, direction) > 0 ? -1 : 1) });
      }
    }
    return hits.sort((a, b) => a.distance - b.distance);
  };
}
