// Measures a component or a prop by itself: its triangles, its box and its lamps, in its own frame and at rest.
import { add, cross, length, scale, subtract, type Xyz } from "../../geometry/geometry.js";
import { ZERO } from "../../geometry/pose.js";
import { AssemblyPlayer } from "../assembly-player.js";
import type { Assembly, Mount } from "../assembly.js";
import { boundsOf } from "../packed-mesh.js";
import type { PreviewData } from "../preview-data.js";
import type { LampForm } from "../render-state.js";
import { posedCorners, posedMeshes } from "./posed-meshes.js";
import { type Box, pointAt } from "./surface.js";

export interface PartShape {
  /** Nine numbers for each triangle. Empty when the model is not found. */
  corners: Float32Array;
  box: Box;
  /** The places of the lamps that have a face. */
  lamps: Xyz[];
  /** The directions in which those shine. A lamp mesh that faces all round gives a vector near zero. */
  beams: Xyz[];
  /** A Bone element turns a part of it, as in a rotating beacon or a spotlight. */
  turns: boolean;
  isSpeaker: boolean;
}

/** Authors hide a piece of a model by moving its bone further away than this. */
const FURTHEST = 500;

export const middleOf = ({ min, max }: Box): Xyz => scale(add(min, max), 0.5);
export const sizeOf = ({ min, max }: Box): Xyz => subtract(max, min);
export const meanOf = (points: readonly Xyz[]): Xyz => scale(points.reduce(add, ZERO), 1 / (points.length || 1));

/** A triangle's normal, with twice its area as its length. */
function normalAt(corners: Float32Array, at: number): Xyz {
  const first = pointAt(corners, at);
  return cross(subtract(pointAt(corners, at + 3), first), subtract(pointAt(corners, at + 6), first));
}

/** The means of the triangles' normals and of their places, weighted by area. */
export function areaMeans(corners: Float32Array): { normal: Xyz; centre: Xyz } {
  let [normal, centre, total] = [ZERO, ZERO, 0];
  for (let at = 0; at < corners.length; at += 9) {
    const own = normalAt(corners, at);
    const area = length(own);
    const sum = add(add(pointAt(corners, at), pointAt(corners, at + 3)), pointAt(corners, at + 6));
    normal = add(normal, own);
    centre = add(centre, scale(sum, area / 3));
    total += area;
  }
  return { normal: scale(normal, 1 / (total || 1)), centre: scale(centre, 1 / (total || 1)) };
}

/** Joins meshes, without the triangles that a bone has shrunk to nothing or moved out of sight. */
function visibleCorners(meshes: readonly Float32Array[]): Float32Array {
  const kept = new Float32Array(meshes.reduce((sum, mesh) => sum + mesh.length, 0));
  let end = 0;
  for (const corners of meshes) {
    for (let at = 0; at < corners.length; at += 9) {
      const triangle = corners.subarray(at, at + 9);
      if (!triangle.every((value) => Math.abs(value) < FURTHEST) || length(normalAt(corners, at)) < 1e-6) continue;
      kept.set(triangle, end);
      end += 9;
    }
  }
  return kept.subarray(0, end);
}

/** The axes of a Mesh lamp say nothing of where it shines, so its triangles are asked, and only if no other lamp tells. */
function lampsOf(data: PreviewData, forms: readonly LampForm[]): { centre: Xyz; normal: Xyz }[] {
  for (const kind of ["sprite", "beam"] as const) {
    const poses = forms.flatMap((form) => (form.kind === kind ? form.pose : []));
    if (poses.length > 0) return poses.map(({ position, axes }) => ({ centre: position, normal: axes[0] }));
  }
  return forms.flatMap((form) => {
    const mesh = form.kind === "mesh" && data.meshes[form.mesh];
    return mesh ? areaMeans(posedCorners(mesh, () => form.pose)) : [];
  });
}

export function shapeOf(data: PreviewData, mount: Mount): PartShape {
  const mounts = [{ ...mount, position: ZERO, angles: ZERO, parent: undefined, followBone: undefined }];
  const alone: Assembly = {
    kind: "vehicle",
    name: "",
    title: "",
    mounts,
    categories: [
      { name: "", isVisible: true, selections: [{ option: "", mounts: [0], car: { bodyGroups: [], bones: [] } }] },
    ],
    labels: [],
    omissions: [],
  };
  const state = new AssemblyPlayer(data, alone, { selections: [], modes: new Map() }).renderState();
  const corners = visibleCorners(state.bodies.flatMap((body) => posedMeshes(data, body)).map((mesh) => mesh.corners));
  const forms = state.lamps.flatMap(({ form, isEnabled }) => (isEnabled ? form : []));
  const lamps = lampsOf(data, forms).filter(({ centre }) => length(centre) < FURTHEST);
  const elements = data.programs[mount.program ?? -1]?.lights ?? [];
  const places = lamps.map(({ centre }) => centre);
  return {
    corners,
    box: boundsOf(corners.length > 0 ? corners : Float32Array.from([ZERO, ...places].flat())),
    lamps: places,
    beams: lamps.map(({ normal }) => normal),
    turns: elements.some(({ className }) => className === "Bone"),
    isSpeaker: lamps.length === 0 && elements.some(({ className }) => className === "Sound"),
  };
}
