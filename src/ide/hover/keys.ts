// Hovers that explain Photon 2's own keys, channels and modes.
import { CHANNELS } from "../../photon/channels.js";
import { type ElementClass, isElementClass } from "../../photon/classes.js";
import { keyAt, shapesAt } from "../../photon/keys/index.js";
import { typeName } from "../../photon/keys/type-names.js";
import { ownValue } from "../../photon/keys/types.js";
import type { WrittenField } from "../written-fields.js";
import { matchesPath } from "../../photon/key-path.js";
import { code, codeList, paragraph, type ProseBlock, shortList } from "./prose.js";

function classOf({ localPath: [section, key], owners: [owner] }: WrittenField): ElementClass | undefined {
  if (section === "Elements") return owner?.component.parts.elements.get(Number(key))?.className;
  return isElementClass(key) ? key : undefined;
}

function aboutChannel(name: string, { owners: [owner] }: WrittenField): ProseBlock[] {
  const stock = CHANNELS.get(name);
  const priority = owner?.component.inputs.channels.find((item) => item.name === name)?.priority ?? stock?.priority;
  if (priority === undefined) return [];
  return [
    paragraph("Channel ", code(name), `: priority ${priority}, where the higher wins.`),
    ...(stock?.modes.length ? [paragraph("Photon 2 sends ", ...codeList(stock.modes), ".")] : []),
  ];
}

/** Lists what a mode plays, with its patterns expanded to sequences. */
function aboutMode({ localPath: [, channel, name], owners: [owner] }: WrittenField): ProseBlock[] {
  const modes = owner?.component.inputs.channels.find((item) => item.name === channel)?.modes;
  const bindings = modes?.find((item) => item.name === name)?.bindings;
  if (!bindings) return [];
  return [
    paragraph("Mode ", code(String(name)), " of ", code(String(channel)), bindings.length > 0 ? "" : " plays nothing."),
    ...shortList(bindings, (item) => [code(item.segmentName.name), " plays ", code(item.sequenceName.name)]),
  ];
}

export function aboutKey(written: WrittenField): ProseBlock[] {
  const { declaration, path, localPath } = written;
  const name = path.at(-1);
  if (typeof name !== "string") return [];
  if (matchesPath(localPath, "Inputs|InputActions|InputPriorities/*")) return aboutChannel(name, written);
  if (matchesPath(localPath, "Inputs|InputActions/*/*")) return aboutMode(written);
  const className = classOf(written);
  const key = keyAt(declaration.kind, path, className);
  if (key) return [paragraph(code(name), `: ${typeName(key.type)}`), paragraph(key.about)];
  for (const { renamed, ignored } of shapesAt(declaration.kind, path.slice(0, -1), className)) {
    const [newName, advice] = [ownValue(renamed, name), ownValue(ignored, name)];
    if (newName) return [paragraph(code(name), " is an old name for ", code(newName), ".")];
    if (advice) return [paragraph("Photon 2 does not read ", code(name), ` here: ${advice}.`)];
  }
  return [];
}

/** A value that has its meaning from its position, such as an element's angles. */
export function aboutPosition(written: WrittenField): ProseBlock[] {
  const { declaration, path } = written;
  const position = Number(path.at(-1));
  const [shape] = shapesAt(declaration.kind, path.slice(0, -1), classOf(written));
  const described = shape?.inOrder?.[position - 1];
  return described ? [paragraph(described.about)] : [];
}
