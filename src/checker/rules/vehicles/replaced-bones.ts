import { spend } from "../../../base/budget.js";
import { contains } from "../../../base/source.js";
import { count, joinWords, lowerCase, quote } from "../../../base/text.js";
import { keyPlace } from "../../../lua/table.js";
import { measure } from "../../../loader/measure.js";
import { type BoneSetting, readEntitySettings } from "../../../resolver/entity.js";
import { chosenOptionsOf } from "../../../resolver/option-choices.js";
import type { NameOrIndex } from "../../../resolver/settings.js";
import { entryProperties } from "../../../resolver/declared-keys.js";
import { ownModel } from "../../models.js";
import type { NamedModel, Rule } from "../../rule.js";
import { consequenceWithoutEntity } from "../../vehicle-type-mismatches.js";

const MAX_RELATED = 4;

/** The parts of a bone that a setting changes and `replacement` does not set. A default value is no change. */
function lostParts({ position, angles, scale, follow }: BoneSetting, replacement: BoneSetting | undefined): string[] {
  return [
    !replacement?.position && position?.value.some((axis) => axis !== 0) ? "position" : [],
    !replacement?.angles && angles?.value.some((axis) => axis !== 0) ? "angles" : [],
    !replacement?.scale && scale && [scale.value].flat().some((axis) => axis !== 1) ? "scale" : [],
    !replacement?.follow && follow ? "Follow" : [],
  ].flat();
}

/** Without the model, a name and a number may stand for one bone. */
function mayBeSame(a: NameOrIndex, b: NameOrIndex, model: NamedModel | undefined): boolean {
  if (!model && typeof a !== typeof b) return true;
  const nameOf = (bone: NameOrIndex): NameOrIndex =>
    lowerCase(typeof bone === "string" ? bone : (model?.bones[bone]?.name ?? `#${bone}`));
  return nameOf(a) === nameOf(b);
}

export const replacedBones: Rule = {
  name: "replaced-bones",
  level: "warning",
  summary: "An entry's Bones undo those of its component.",
  details: `The Bones of a vehicle's entry replace the component's whole, with those that its Options set. BodyGroups and
    SubMaterials are laid over the component's instead. Repeat in the entry each change that is to stay, or set the
    bone to Vector() or Angle() there to show that it is meant to go.`,
  inGame: "the bone stays as the model has it",
  bad: `VEHICLE.Components = {
  { Component = "parent", Options = { Width = 2 }, Bones = { rotor = { Angles = Angle( 0, 90, 0 ) } } },
}`,
  good: `VEHICLE.Components = {
  { Component = "parent", Bones = { rotor = { Position = Vector( 4, 0, 0 ), Angles = Angle( 0, 90, 0 ) } } },
}`,
  causedBy: {},
  groupsRepeats: true,
  *entry({ entry, component }, addon) {
    const { field, value: table } = entryProperties(entry.table).Bones ?? {};
    if (entry.kind !== "Components" || !component || !field || !table || consequenceWithoutEntity(entry, component))
      return;
    // A value that only the game knows may set any part of its bone.
    if (measure(table).gameDependency) return;
    const model = ownModel(component, addon);
    const lost = readEntitySettings(component.data).bones.flatMap((setting) => {
      spend(entry.entity.bones.length);
      const replacements = entry.entity.bones.filter(({ bone }) => mayBeSame(bone.value, setting.bone.value, model));
      const [parts = []] = (replacements.length > 0 ? replacements : [undefined])
        .map((replacement) => lostParts(setting, replacement))
        .sort((a, b) => a.length - b.length);
      return parts.length > 0 ? { ...setting.bone, parts } : [];
    });
    const [first] = lost;
    if (!first) return;
    const option = chosenOptionsOf(component).find(({ definition }) =>
      lost.some(({ at }) => definition?.Action && contains(definition.Action.at, at)),
    );
    const others = lost.length > 1 ? `, and the changes to ${count(lost.length - 1, "more bone")}` : "";
    yield {
      at: keyPlace(field),
      message: `these Bones replace the component's, which undoes the ${joinWords(first.parts)} of the bone ${quote(first.value)}${others}`,
      help: option
        ? `the option ${quote(option.name)} sets bones too. Repeat its changes here, or do without Bones`
        : "repeat the component's changes here",
      related: lost.slice(0, MAX_RELATED).map(({ at }) => ({ at, message: "this is undone" })),
    };
  },
};
