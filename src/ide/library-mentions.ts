// The places where a file defines or uses a siren, a tone, a command or another library item that is not a component.
import { spanOfPart } from "../checker/tones.js";
import type { AddonView } from "../checker/rule.js";
import type { Located, Span } from "../base/source.js";
import { lowerCase } from "../base/text.js";
import type { Declaration } from "../loader/library-file.js";
import type { Kind } from "../photon/kinds.js";
import type { Analysis } from "../project/analysis.js";
import type { Name } from "../resolver/component.js";
import { type LibraryUse, libraryUses, vehicleUses, writtenNameOf } from "../resolver/library-uses.js";
import { resolveSiren } from "../resolver/sirens.js";

export interface LibraryName {
  readonly kind: Kind;
  readonly name: string;
  /** For a tone, the sound in lower case. `kind` and `name` then identify its siren. */
  readonly sound?: string;
}

export type LibraryMention = LibraryName & Located;

export const isSameLibraryName = (a: LibraryName, b: LibraryName): boolean =>
  a.kind === b.kind && a.name === b.name && a.sound === b.sound;

const withoutQuotes = (name: Name): Span => spanOfPart(name, 0, name.name) ?? name.at;

/**
 * The places that define a declaration and its sounds. A declaration that is named by its file gets the place of its
 * table.
 */
function definitionsIn(declaration: Declaration): LibraryMention[] {
  const { kind, name, at } = declaration;
  const written = writtenNameOf(declaration);
  const sounds = kind === "Siren" ? resolveSiren(declaration).sounds : [];
  return [
    { kind, name, at: written ? withoutQuotes(written) : at },
    ...sounds.map((sound) => ({ kind, name, sound: lowerCase(sound.name), at: withoutQuotes(sound) })),
  ];
}

export function libraryDefinitionOf(wanted: LibraryName, view: AddonView): Span | undefined {
  const declaration = view.find(wanted.kind, wanted.name);
  return declaration && definitionsIn(declaration).find((definition) => isSameLibraryName(definition, wanted))?.at;
}

/** A tone gives two mentions: its sound and its siren. */
function mentionsOf(use: LibraryUse): LibraryMention[] {
  const { kind, name, tone } = use;
  if (!tone) return kind === "Component" ? [] : [{ kind, name, at: withoutQuotes(use) }];
  const siren = { kind, name, at: spanOfPart(tone, 0, name) ?? tone.at };
  const sound = tone.name.split("/")[1];
  if (sound === undefined) return [siren];
  return [{ ...siren, sound: lowerCase(sound), at: spanOfPart(tone, name.length + 1, sound) ?? tone.at }, siren];
}

export const libraryUsesIn = ({ file, units }: Analysis): LibraryMention[] =>
  [
    // The analysis has resolved the vehicles already.
    ...units.flatMap(({ vehicle }) => (vehicle ? vehicleUses(vehicle.resolved) : [])),
    ...file.declarations.filter(({ kind }) => kind !== "Vehicle").flatMap(libraryUses),
  ].flatMap(mentionsOf);

/** Components are left out, since the name index has them. */
export const libraryDefinitionsIn = ({ file }: Analysis): LibraryMention[] =>
  file.declarations.filter(({ kind }) => kind !== "Component").flatMap(definitionsIn);
