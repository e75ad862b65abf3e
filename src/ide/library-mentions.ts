// Where a file names something of Photon 2's library other than a component: a siren, a tone, a command and the like.
import { spanOfPart } from "../checker/tones.js";
import type { AddonView } from "../checker/rule.js";
import type { Located, Span } from "../diagnostics/source.js";
import { lowerCase } from "../base/text.js";
import type { Declaration } from "../loader/library-file.js";
import type { Kind } from "../photon/kinds.js";
import type { Analysis } from "../project/analysis.js";
import type { Name } from "../resolver/component.js";
import { resolveInputConfiguration, resolveSchema } from "../resolver/controls.js";
import { ownSirenOf, resolveSiren, type Tone } from "../resolver/sirens.js";
import type { Vehicle } from "../resolver/vehicle.js";
import { stringName } from "../resolver/written.js";

export interface LibraryName {
  readonly kind: Kind;
  readonly name: string;
  /** For a tone, its sound in lower case. The rest names its siren. */
  readonly sound?: string;
}

export type LibraryMention = LibraryName & Located;

export const isSameLibraryName = (a: LibraryName, b: LibraryName): boolean =>
  a.kind === b.kind && a.name === b.name && a.sound === b.sound;

const withoutQuotes = (name: Name): Span => spanOfPart(name, 0, name.name) ?? name.at;

const mention = (kind: Kind, name: Name | undefined): LibraryMention[] =>
  name ? [{ kind, name: name.name, at: withoutQuotes(name) }] : [];

/** A declaration's own name and those of its sounds. One that is named by its file has the place of its table. */
function definitionsIn(declaration: Declaration): LibraryMention[] {
  const { kind, name, form, table, at } = declaration;
  const written = form === "registered" ? stringName(table.lookup("Name")) : undefined;
  const sounds = kind === "Siren" ? resolveSiren(declaration).sounds : [];
  return [
    { kind, name, at: written ? withoutQuotes(written) : at },
    ...sounds.map((sound) => ({ kind, name, sound: lowerCase(sound.name), at: withoutQuotes(sound) })),
  ];
}

export function libraryDefinitionOf(wanted: LibraryName, view: AddonView): Span | undefined {
  const declaration = view.find(wanted.kind, wanted.name);
  return declaration && definitionsIn(declaration).find((one) => isSameLibraryName(one, wanted))?.at;
}

function usesInTone(tone: Tone): LibraryMention[] {
  const [name = "", sound] = tone.name.split("/");
  const siren: LibraryMention = { kind: "Siren", name, at: spanOfPart(tone, 0, name) ?? tone.at };
  if (sound === undefined) return [siren];
  return [{ ...siren, sound: lowerCase(sound), at: spanOfPart(tone, name.length + 1, sound) ?? tone.at }, siren];
}

function usesInVehicle({ sirens, equipment }: Vehicle): LibraryMention[] {
  const profiles = equipment.flatMap((entry) => (entry.kind === "InteractionSounds" && entry.written.profile) || []);
  return [
    ...sirens.flatMap((siren) => (siren.kind === "named" ? mention("Siren", siren) : [])),
    ...sirens.flatMap((siren) => (siren.kind === "custom" ? siren.tones.flatMap(usesInTone) : [])),
    ...profiles.flatMap(({ value, at }) => mention("InteractionSound", { name: value, at })),
  ];
}

function usesInControls(declaration: Declaration): LibraryMention[] {
  if (declaration.kind === "Schema") return mention("Schema", resolveSchema(declaration).inherit);
  if (declaration.kind !== "InputConfiguration") return [];
  const { inherit, binds } = resolveInputConfiguration(declaration);
  const commands = binds.flatMap(({ bindings }) => bindings.flatMap(({ command }) => mention("Command", command)));
  return [...mention("InputConfiguration", inherit), ...commands];
}

export const libraryUsesIn = ({ file, units }: Analysis): LibraryMention[] => [
  ...units.flatMap(({ checked }) => checked.flatMap(({ component }) => mention("Siren", ownSirenOf(component)))),
  ...units.flatMap(({ vehicle }) => (vehicle ? usesInVehicle(vehicle.resolved) : [])),
  ...file.declarations.flatMap(usesInControls),
];

/** The index of names has the components. */
export const libraryDefinitionsIn = ({ file }: Analysis): LibraryMention[] =>
  file.declarations.filter(({ kind }) => kind !== "Component").flatMap(definitionsIn);
