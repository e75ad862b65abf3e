// The rules about models, textures and sounds.
import type { Rule } from "../../rule.js";
import { impossibleRequirement } from "./impossible-requirement.js";
import { missingAsset } from "./missing-asset.js";
import { misspeltAsset } from "./misspelt-asset.js";
import { poseOutOfRange } from "./pose-out-of-range.js";
import { unknownAnimation } from "./unknown-animation.js";
import { unknownBodyGroup } from "./unknown-body-group.js";
import { unknownBodyOption } from "./unknown-body-option.js";
import { unknownBone } from "./unknown-bone.js";
import { unknownMesh } from "./unknown-mesh.js";
import { unknownPose } from "./unknown-pose.js";
import { unknownSubMaterial } from "./unknown-sub-material.js";
import { unreadableModel } from "./unreadable-model.js";
import { unsupportedSound } from "./unsupported-sound.js";

export const MODEL_RULES: Rule[] = [
  impossibleRequirement,
  missingAsset,
  misspeltAsset,
  poseOutOfRange,
  unknownAnimation,
  unknownBodyGroup,
  unknownBodyOption,
  unknownBone,
  unknownMesh,
  unknownPose,
  unknownSubMaterial,
  unreadableModel,
  unsupportedSound,
];
