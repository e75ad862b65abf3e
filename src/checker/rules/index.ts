import type { Rule } from "../rule.js";
import { assignedTwice } from "./assigned-twice.js";
import { boneActivity } from "./bone-activity.js";
import { brokenBase } from "./broken-base.js";
import { brokenFeature } from "./broken-feature.js";
import { brokenProxy } from "./broken-proxy.js";
import { cannotFade } from "./cannot-fade.js";
import { cannotKeep } from "./cannot-keep.js";
import { duplicateEntry } from "./duplicate-entry.js";
import { duplicateKey } from "./duplicate-key.js";
import { duplicateMapping } from "./duplicate-mapping.js";
import { duplicateName } from "./duplicate-name.js";
import { duplicateTemplate } from "./duplicate-template.js";
import { elementStaysLit } from "./element-stays-lit.js";
import { emptySequence } from "./empty-sequence.js";
import { failingOption } from "./failing-option.js";
import { impossibleRequirement } from "./impossible-requirement.js";
import { incompleteSegment } from "./incomplete-segment.js";
import { incompleteVehicle } from "./incomplete-vehicle.js";
import { inheritanceCycle } from "./inheritance-cycle.js";
import { inheritedTail } from "./inherited-tail.js";
import { invalidGroup } from "./invalid-group.js";
import { invalidRequirement } from "./invalid-requirement.js";
import { invalidStructure } from "./invalid-structure.js";
import { keptGroup } from "./kept-group.js";
import { limitExceeded } from "./limit-exceeded.js";
import { malformedBracket } from "./malformed-bracket.js";
import { misplacedNoInherit } from "./misplaced-no-inherit.js";
import { missingAsset } from "./missing-asset.js";
import { missingProperty } from "./missing-property.js";
import { missingStateMap } from "./missing-state-map.js";
import { misspeltAsset } from "./misspelt-asset.js";
import { modeNeverSent } from "./mode-never-sent.js";
import { namedPosition } from "./named-position.js";
import { needsLibrary } from "./needs-library.js";
import { neverRegistered } from "./never-registered.js";
import { notChecked } from "./not-checked.js";
import { numberingGap } from "./numbering-gap.js";
import { optionArguments } from "./option-arguments.js";
import { poseOutOfRange } from "./pose-out-of-range.js";
import { runtimeError } from "./runtime-error.js";
import { segmentsFight } from "./segments-fight.js";
import { strayValue } from "./stray-value.js";
import { syntaxError } from "./syntax-error.js";
import { undefinedVariable } from "./undefined-variable.js";
import { unknownAnimation } from "./unknown-animation.js";
import { unknownBodyGroup } from "./unknown-body-group.js";
import { unknownBodyOption } from "./unknown-body-option.js";
import { unknownBone } from "./unknown-bone.js";
import { unknownChannel } from "./unknown-channel.js";
import { unknownClass } from "./unknown-class.js";
import { unknownComponent } from "./unknown-component.js";
import { unknownElement } from "./unknown-element.js";
import { unknownEntry } from "./unknown-entry.js";
import { unknownFrame } from "./unknown-frame.js";
import { unknownGroup } from "./unknown-group.js";
import { unknownKey } from "./unknown-key.js";
import { unknownMesh } from "./unknown-mesh.js";
import { unknownOption } from "./unknown-option.js";
import { unknownParentState } from "./unknown-parent-state.js";
import { unknownPattern } from "./unknown-pattern.js";
import { unknownPose } from "./unknown-pose.js";
import { unknownSegment } from "./unknown-segment.js";
import { unknownSequence } from "./unknown-sequence.js";
import { unknownSiren } from "./unknown-siren.js";
import { unknownSlot } from "./unknown-slot.js";
import { unknownState } from "./unknown-state.js";
import { unknownSubMaterial } from "./unknown-sub-material.js";
import { unknownTemplate } from "./unknown-template.js";
import { unknownVehicleMaterial } from "./unknown-vehicle-material.js";
import { unmatchedPhase } from "./unmatched-phase.js";
import { unmergeableTable } from "./unmergeable-table.js";
import { unreachableEquipment } from "./unreachable-equipment.js";
import { unreadableFile } from "./unreadable-file.js";
import { unreadableModel } from "./unreadable-model.js";
import { unusedElement } from "./unused-element.js";
import { unusedFrame } from "./unused-frame.js";
import { unusedGroup } from "./unused-group.js";
import { unusedSequence } from "./unused-sequence.js";
import { unusedSuppression } from "./unused-suppression.js";
import { unusedTemplate } from "./unused-template.js";
import { vectorScale } from "./vector-scale.js";
import { wrongType } from "./wrong-type.js";

export const RULES: readonly Rule[] = [
  assignedTwice,
  boneActivity,
  brokenBase,
  brokenFeature,
  brokenProxy,
  cannotFade,
  cannotKeep,
  duplicateEntry,
  duplicateKey,
  duplicateMapping,
  duplicateName,
  duplicateTemplate,
  elementStaysLit,
  emptySequence,
  failingOption,
  impossibleRequirement,
  incompleteSegment,
  incompleteVehicle,
  inheritanceCycle,
  inheritedTail,
  invalidGroup,
  invalidRequirement,
  invalidStructure,
  keptGroup,
  limitExceeded,
  malformedBracket,
  misplacedNoInherit,
  missingAsset,
  missingProperty,
  missingStateMap,
  misspeltAsset,
  modeNeverSent,
  namedPosition,
  needsLibrary,
  neverRegistered,
  notChecked,
  numberingGap,
  optionArguments,
  poseOutOfRange,
  runtimeError,
  segmentsFight,
  strayValue,
  syntaxError,
  undefinedVariable,
  unknownAnimation,
  unknownBodyGroup,
  unknownBodyOption,
  unknownBone,
  unknownChannel,
  unknownClass,
  unknownComponent,
  unknownElement,
  unknownEntry,
  unknownFrame,
  unknownGroup,
  unknownKey,
  unknownMesh,
  unknownOption,
  unknownParentState,
  unknownPattern,
  unknownPose,
  unknownSegment,
  unknownSequence,
  unknownSiren,
  unknownSlot,
  unknownState,
  unknownSubMaterial,
  unknownTemplate,
  unknownVehicleMaterial,
  unmatchedPhase,
  unmergeableTable,
  unreachableEquipment,
  unreadableFile,
  unreadableModel,
  unusedElement,
  unusedFrame,
  unusedGroup,
  unusedSequence,
  unusedSuppression,
  unusedTemplate,
  vectorScale,
  wrongType,
];

export const RULES_BY_NAME: ReadonlyMap<string, Rule> = new Map(RULES.map((rule) => [rule.name, rule]));
