// The edits that set the car's livery and other sub-materials, its skin and its body groups.
import * as z from "zod/mini";
import { assetPath } from "../../../assets/paths.js";
import { success } from "../../../base/result.js";
import { count, encode, lowerCase, quote, quoteAll } from "../../../base/text.js";
import { LAST_SUB_MATERIAL, LIVERY_SLOT } from "../../../photon/equipment.js";
import type { BodyGroupRequest, SkinRequest, SubMaterialRequest } from "../../../playback/appearance-requests.js";
import type { Entry } from "../../../resolver/vehicle.js";
import { resolveOption } from "../../../scene/body-groups.js";
import { slotOf } from "../../../scene/paint.js";
import { refusal } from "../../refusal.js";
import type { Handler } from "../handler.js";
import {
  bodyGroupSetting,
  carModelOf,
  planCarValue,
  setterOf,
  shownSelections,
  SKIN_SETTING,
  subMaterialSetting,
} from "./car-value.js";
import { fromOne, nameText } from "./entry-handlers.js";
import { namedMaterial, pictureMaterial } from "./picture-material.js";

const index = z.int().check(z.minimum(0));
const category = z.optional(fromOne);

export const subMaterialHandler: Handler<SubMaterialRequest> = {
  schema: z.strictObject({
    kind: z.literal("sub-material"),
    slot: z.union([index.check(z.maximum(LAST_SUB_MATERIAL)), z.literal(LIVERY_SLOT)]),
    material: z.nullable(z.union([z.strictObject({ name: nameText }), z.strictObject({ picture: nameText })])),
    category,
  }),
  plan({ slot, material, category }, context) {
    const input = context.previewInput();
    const model = carModelOf(input);
    if (material && model && !model.materials[slotOf(model, slot, true)]) {
      const slots = `slots 0 to ${model.materials.length - 1}`;
      const lack = slot === LIVERY_SLOT ? 'no material named "skin" for Photon 2 to paint' : `no slot ${slot}`;
      return refusal("not-found", `the car's model has ${lack}. Choose one of its ${slots}`);
    }
    const setting = subMaterialSetting(model, slot);
    const anyResult = { category, isResult: () => true };
    if (!material) return planCarValue(context, setting, { ...anyResult, value: undefined });

    const written = encode("name" in material ? material.name : material.picture).replaceAll("\\", "/");
    const path = written.replace(/^\/?materials\//i, "").replace(/\.vmt$/i, "");
    const isPicture = /\.png$/i.test(path);
    if ("picture" in material && !isPicture)
      return refusal("illegal", `${quote(written)} is not a PNG file, which PhotonMaterial needs`);
    const addon = context.project.viewOf(context.project.catalogue.addonOf(context.vehicle.declaration.file));
    if (isPicture && !addon.hasAsset(`materials/${assetPath(path)}`))
      return refusal("not-found", `there is no picture materials/${quote(path).slice(1, -1)}`);

    // A first plan shows where the name will be written, which decides the locals that it can use.
    const trial = planCarValue(context, setting, { ...anyResult, value: "" });
    if (!trial.ok) return trial;
    const setter = setterOf(shownSelections(context), setting)?.entry;
    const old = setter?.kind === "SubMaterials" ? setter.written.material : undefined;
    const use = old?.at ?? trial.value.edits[0]?.at ?? context.source.top;
    const stem = slot === LIVERY_SLOT ? "livery" : `material${slot}`;
    const { name, value, edits } = isPicture
      ? pictureMaterial(context, path, { use, replaced: old?.value.name, stem })
      : namedMaterial(context, path, use);
    const isResult = (entry: Entry): boolean =>
      entry.kind === "SubMaterials" && lowerCase(entry.material?.value.name ?? "") === lowerCase(name);
    const plan = planCarValue(context, setting, { category, value, isResult });
    return plan.ok ? success({ ...plan.value, edits: [...edits, ...plan.value.edits] }) : plan;
  },
};

export const skinHandler: Handler<SkinRequest> = {
  schema: z.strictObject({ kind: z.literal("skin"), skin: z.nullable(index), category }),
  plan({ skin, category }, context) {
    const value = skin ?? undefined;
    const skins = carModelOf(context.previewInput())?.skins ?? Infinity;
    if (value !== undefined && value >= Math.max(skins, 1))
      return refusal("not-found", `the car's model has ${count(skins, "skin")}, counted from 0`);
    const isResult = (entry: Entry): boolean => entry.kind === "Properties" && entry.skin?.value === value;
    return planCarValue(context, SKIN_SETTING, { category, value, isResult });
  },
};

export const bodyGroupHandler: Handler<BodyGroupRequest> = {
  schema: z.strictObject({
    kind: z.literal("body-group"),
    group: z.union([nameText, index]),
    value: z.nullable(index),
    category,
  }),
  plan({ group, value, category }, context) {
    const model = carModelOf(context.previewInput());
    const key = typeof group === "string" ? encode(group) : group;
    const resolved = resolveOption(model, key, value ?? 0);
    if (model && value !== null && !resolved.exists) {
      const options = typeof resolved.group === "number" ? model.bodyGroups[resolved.group]?.options : undefined;
      const reason = options
        ? `the body group ${quote(key)} has ${count(options.length, "option")}, counted from 0`
        : `the car's model has no body group ${quote(key)}. It has ${quoteAll(model.bodyGroups.map(({ name }) => name))}`;
      return refusal("not-found", reason);
    }
    const isResult = (entry: Entry): boolean => entry.kind === "BodyGroups" && entry.option?.value === value;
    return planCarValue(context, bodyGroupSetting(model, key), { category, value: value ?? undefined, isResult });
  },
};
