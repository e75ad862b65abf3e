// Turns the body group, bone and material settings of components and vehicles into indexes of a model's parts.
import type { Model } from "../assets/mdl.js";
import type { BodySettings, BoneChange } from "../playback/assembly.js";
import type { BoneSetting, EntitySettings, PoseSetting } from "../resolver/entity.js";
import type { NameOrIndex } from "../resolver/settings.js";
import type { Entry } from "../resolver/vehicle.js";
import { resolveOption } from "./body-groups.js";
import { finiteOr } from "./state-styles.js";
import type { SceneContext } from "./context.js";
import { entityColour, subMaterial } from "./paint.js";
import { boneIndex, finiteXyz, partKey, partName, scaleXyz } from "./placement.js";

export const noSettings = (): BodySettings => ({ bodyGroups: [], bones: [] });

function groupSetting(
  model: Model,
  group: NameOrIndex | undefined,
  option: NameOrIndex | undefined,
): BodySettings["bodyGroups"] {
  const resolved = resolveOption(model, group, option);
  // The game ignores an option that the group does not have.
  return typeof resolved.group === "number" && resolved.exists ? [[resolved.group, resolved.option]] : [];
}

function boneChange(model: Model, setting: Partial<BoneSetting>): BoneChange[] {
  const { position, angles, scale, follow } = setting;
  const bone = boneIndex(model, setting.bone?.value);
  if (bone === undefined) return [];
  const follows = follow && { kind: follow.kind, target: partKey(follow.target.value) };
  return [
    {
      bone,
      position: finiteXyz(position?.value),
      angles: finiteXyz(angles?.value),
      scale: scaleXyz(scale?.value),
      follows,
    },
  ];
}

function poseSetting(model: Model, { parameter, amount }: PoseSetting): NonNullable<BodySettings["poseParameters"]> {
  const name = typeof parameter.value === "string" ? parameter.value : model.poseParameters[parameter.value];
  return name === undefined ? [] : [{ parameter: partName(name), value: finiteOr(amount?.value, 0) }];
}

/** The settings of a component's or a prop's model. Later `layers` override earlier ones. */
export function entityBodySettings(
  model: Model,
  context: SceneContext,
  layers: readonly EntitySettings[],
): BodySettings {
  return {
    bodyGroups: layers.flatMap(({ bodyGroups }) =>
      bodyGroups.flatMap(({ group, option }) => groupSetting(model, group.value, option.value)),
    ),
    bones: layers.flatMap(({ bones }) => bones.flatMap((bone) => boneChange(model, bone))),
    poseParameters: layers.flatMap(({ poseParameters }) => poseParameters.flatMap((pose) => poseSetting(model, pose))),
    materials: layers.flatMap(({ subMaterials }) =>
      subMaterials.flatMap(({ slot, material }) =>
        subMaterial(model, context, { key: slot.value, material: material?.value, isCar: false }),
      ),
    ),
  };
}

/** The settings that the entries of one equipment option apply to the car's model. */
export function carBodySettings(model: Model, context: SceneContext, equipment: readonly Entry[]): BodySettings {
  const settings = noSettings();
  for (const entry of equipment) {
    if (entry.kind === "BodyGroups")
      settings.bodyGroups.push(...groupSetting(model, entry.group?.value, entry.option?.value));
    if (entry.kind === "Bones") settings.bones.push(...boneChange(model, entry));
    if (entry.kind === "SubMaterials")
      (settings.materials ??= []).push(
        ...subMaterial(model, context, { key: entry.slot?.value, material: entry.material?.value, isCar: true }),
      );
    if (entry.kind === "Properties" && entry.skin) settings.skin = Math.trunc(finiteOr(entry.skin.value, 0));
    if (entry.kind === "Properties" && entry.color) settings.colour = entityColour(entry.color.value);
  }
  return settings;
}
