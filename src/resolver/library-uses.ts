// The components, sirens, commands and the like that a declaration names.
import type { Declaration } from "../loader/library-file.js";
import type { Kind } from "../photon/kinds.js";
import type { Name } from "./component.js";
import { resolveInputConfiguration, resolveSchema } from "./controls.js";
import { baseNameOf } from "./resolve.js";
import type { Setting } from "./settings.js";
import { resolveVehicle, type Vehicle } from "./vehicle.js";
import { stringName } from "./written.js";

export interface LibraryUse extends Name {
  readonly kind: Kind;
}

const useOf = (kind: Kind, used: Name | undefined): LibraryUse[] =>
  used ? [{ kind, name: used.name, at: used.at }] : [];

const settingUse = (kind: Kind, setting: Setting<string | number> | undefined): LibraryUse[] =>
  typeof setting?.value === "string" ? [{ kind, name: setting.value, at: setting.at }] : [];

function vehicleUses({ equipment, sirens }: Vehicle): LibraryUse[] {
  const fitted = equipment.flatMap((entry) => {
    if (entry.kind === "InteractionSounds") return settingUse("InteractionSound", entry.written.profile);
    if (entry.kind !== "Components") return [];
    return [...settingUse("Component", entry.written.component), ...settingUse("Siren", entry.written.siren)];
  });
  const played = sirens.flatMap((siren): Name[] => {
    if (siren.kind !== "custom") return siren.kind === "named" ? [siren] : [];
    return siren.tones.flatMap(({ name, at }) =>
      name.includes("/") ? { name: name.slice(0, name.indexOf("/")), at } : [],
    );
  });
  return [...fitted, ...played.flatMap((siren) => useOf("Siren", siren))];
}

export function libraryUses(declaration: Declaration): LibraryUse[] {
  switch (declaration.kind) {
    case "Component":
      return [
        ...useOf("Component", baseNameOf(declaration)),
        ...useOf("Siren", stringName(declaration.table.field("Siren"))),
      ];
    case "Vehicle":
      return vehicleUses(resolveVehicle(declaration));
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
