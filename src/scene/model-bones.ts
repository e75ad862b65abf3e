// Works out how a model stands in the game, and keeps what the page needs to pose it otherwise.
import { FormatError } from "../assets/bytes.js";
import type { Model } from "../assets/mdl.js";
import { readSkeleton } from "../assets/sequences.js";
import { decode, lowerCase } from "../base/text.js";
import { normalizeQuaternion } from "../geometry/quaternion.js";
import { poseSkeleton } from "../geometry/skeleton-pose.js";
import type { Skeleton } from "../geometry/skeleton.js";
import type { SceneModel } from "../playback/model.js";

export interface ModelBones {
  posed: Pick<SceneModel, "bones" | "skeleton">;
  /** A sentence that says why the model may stand otherwise in the game. */
  doubt?: string;
}

function skeletonOf(model: Model, mdl: Uint8Array): { skeleton: Skeleton; reason?: string } {
  try {
    const { skeleton, usesAniFile } = readSkeleton(mdl);
    if (usesAniFile)
      return { skeleton, reason: "some of its animations lie in an .ani file, which photonc does not read" };
    if (model.includesModels)
      return { skeleton, reason: "it takes animations from other models, which photonc does not read" };
    return { skeleton };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const rest = model.bones.map(({ position, rotation }) => ({ position, rotation: normalizeQuaternion(rotation) }));
    return { skeleton: { rest, parameters: [], frames: [], sequences: [] }, reason: error.message };
  }
}

/** `mdl` is the file that `model` was read from. `text` turns a name's bytes into the text that is compared. */
export function standingBones(model: Model, mdl: Uint8Array, text: (name: string) => string = decode): ModelBones {
  const { skeleton, reason } = skeletonOf(model, mdl);
  const { parameters, sequences } = skeleton;
  const bones = poseSkeleton(skeleton).map((pose, i) => {
    const { name = "", parent = -1 } = model.bones[i] ?? {};
    return { name: text(lowerCase(name)), parent: parent >= 0 && parent < i ? parent : -1, ...pose };
  });
  const named = <T extends { name: string }>(all: T[]): T[] => all.map((one) => ({ ...one, name: text(one.name) }));
  const canMove = sequences.length > 1 || parameters.length > 0;
  return {
    posed: {
      bones,
      ...(canMove && { skeleton: { ...skeleton, parameters: named(parameters), sequences: named(sequences) } }),
    },
    doubt: reason && `The model may stand otherwise in the game: ${reason}.`,
  };
}
