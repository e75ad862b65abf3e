// Hovers for a value that names a component, a siren or a vehicle's equipment entry.
import { count, lowerCase } from "../../base/text.js";
import { asString } from "../../lua/values.js";
import type { Component } from "../../resolver/component.js";
import { resolveSiren } from "../../resolver/sirens.js";
import type { OpenFile } from "../open-file.js";
import { type WrittenField } from "../written-fields.js";
import { matchesPath } from "../../photon/key-path.js";
import { inheritedFields } from "./inheritance.js";
import { code, codeList, paragraph, place, type ProseBlock, shortList, writtenAt } from "./prose.js";

function aboutBase({ base, inherited, declaration }: Component): ProseBlock[] {
  if (!base) return [];
  const size = `${count(base.parts.elements.size, "element")}, ${count(base.segments.size, "segment")}`;
  return [
    paragraph("Component ", code(base.name), ...(base.title ? [", ", code(base.title)] : []), `: ${size}`),
    writtenAt(base.declaration.at),
    ...inheritedFields(inherited, declaration.table),
  ];
}

function aboutSiren({ view }: OpenFile, text: string): ProseBlock[] {
  const [name = "", soundName] = text.split("/");
  const declaration = view.find("Siren", name);
  if (!declaration) return [];
  const { tones, sounds } = resolveSiren(declaration);
  if (soundName === undefined) {
    const list = shortList(tones, ({ button, sound }) => [code(button.name), " plays ", code(sound.name)]);
    return [paragraph("Siren ", code(name)), ...list, writtenAt(declaration.at)];
  }
  const sound = sounds.find((candidate) => lowerCase(candidate.name) === lowerCase(soundName));
  if (!sound) return [];
  return [
    paragraph("Tone ", code(sound.name), ...(sound.file ? [", ", code(sound.file.name)] : [])),
    writtenAt(sound.at),
  ];
}

/** A sound in a siren's own file. */
export function aboutSound({ declaration, path }: WrittenField): ProseBlock[] {
  if (declaration.kind !== "Siren" || !matchesPath(path, "Sounds/*")) return [];
  const { sounds, tones } = resolveSiren(declaration);
  const sound = sounds.find(({ name }) => name === path[1]);
  if (!sound) return [];
  const buttons = tones.filter((tone) => tone.sound === sound).map(({ button }) => button.name);
  return [
    paragraph("Tone ", code(lowerCase(`${declaration.name}/${sound.name}`))),
    ...(buttons.length > 0 ? [paragraph("Plays on ", ...codeList(buttons), ".")] : []),
  ];
}

export function aboutNamedValue(file: OpenFile, written: WrittenField): ProseBlock[] {
  const { field, localPath, entry, owners, declaration } = written;
  const text = asString(field.value);
  if (text === undefined) return [];
  const owner = owners.find((candidate) => candidate.entry === entry);
  if (matchesPath(localPath, entry ? "Component" : "Base")) return owner ? aboutBase(owner.component) : [];
  if (localPath[0] === "Siren") return aboutSiren(file, text);
  if (!entry || !matchesPath(localPath, "Inherit")) return [];
  const vehicle = file.analysis.units.find((unit) => unit.declaration === declaration)?.vehicle;
  const parent = vehicle?.resolved.named.get(entry.kind)?.get(text);
  if (!parent) return [];
  return [
    paragraph("Entry ", code(text), ", written at ", place(parent.at), "."),
    ...inheritedFields(entry.table, entry.own),
  ];
}
