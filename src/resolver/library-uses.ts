// The components, sirens, commands and the like that a declaration names.
import type { Declaration } from "../loader/library-file.js";
import type { Kind } from "../photon/kinds.js";
import type { Name } from "./component.js";
import { resolveInputConfiguration, resolveSchema } from "./controls.js";
import { stringName } from "./reader.js";
import { baseNameOf } from "./resolve.js";
import type { Setting } from "./settings.js";
import type { Tone } from "./sirens.js";
import { resolveVehicle, type Vehicle } from "./vehicle.js";

export interface LibraryUse extends Name {
  readonly kind: Kind;
  /** The tone of a custom siren, written as "siren/sound", in which the siren is named. */
  readonly tone?: Tone;
}

const useOf = (kind: Kind, used: Name | undefined): LibraryUse[] =>
  used ? [{ kind, name: used.name, at: used.at }] : [];

const settingUse = (kind: Kind, setting: Setting<string | number> | undefined): LibraryUse[] =>
  typeof setting?.value === "string" ? [{ kind, name: setting.value, at: setting.at }] : [];

/** Includes the tones that lack their "/sound" so far, which `libraryUses` leaves out. */
export function vehicleUses({ equipment, sirens }: Vehicle): LibraryUse[] {
  const inEquipment = equipment.flatMap((entry) => {
    if (entry.kind === "InteractionSounds") return settingUse("InteractionSound", entry.written.profile);
    if (entry.kind !== "Components") return [];
    return [...settingUse("Component", entry.written.component), ...settingUse("Siren", entry.written.siren)];
  });
  const inSirens = sirens.flatMap((siren): LibraryUse[] => {
    if (siren.kind !== "custom") return siren.kind === "named" ? useOf("Siren", siren) : [];
    return siren.tones.map((tone) => ({ kind: "Siren", name: tone.name.split("/")[0] ?? "", at: tone.at, tone }));
  });
  return [...inEquipment, ...inSirens];
}

/** The Name of a declaration that is registered by a call. Other declarations are named by their file. */
export const writtenNameOf = ({ form, table }: Declaration): Name | undefined =>
  form === "registered" ? stringName(table.lookup("Name")) : undefined;

export function libraryUses(declaration: Declaration): LibraryUse[] {
  switch (declaration.kind) {
    case "Component":
      return [
        ...useOf("Component", baseNameOf(declaration)),
        ...useOf("Siren", stringName(declaration.table.field("Siren"))),
      ];
    case "Vehicle":
      return vehicleUses(resolveVehicle(declaration)).filter(({ tone }) => !tone || tone.name.includes("/"));
    case "Schema":
      return useOf("Schema", resolveSchema(declaration).inherit);
    case "InputConfiguration": {
      const { inherit, binds } = resolveInputConfiguration(declaration);
      const commands = binds.flatMap(({ bindings }) => bindings.flatMap(({ command }) => useOf("Command", command)));
      return [...useOf("InputConfiguration", inherit), ...commands];
    }
    default:
      return [];
  }
}
