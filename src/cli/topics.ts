// The topics of `photonc explain` that are about Photon 2: its keys, and the methods of the sequence builder.
import { groupBy } from "../base/collections.js";
import { allShapes, type ShapeLocation } from "../photon/keys/index.js";
import { SEQUENCE_METHODS, signatureOf } from "../photon/keys/sequence-methods.js";
import { typeName } from "../photon/keys/type-names.js";
import type { Key } from "../photon/keys/types.js";

/** The explanation of a key or a method. A name such as Scale has several. */
export interface Topic {
  name: string;
  /** What may be written before the name and a dot or a colon, in lower case, as in VEHICLE.Siren. */
  owner: string;
  /** The kinds of table in which the name has this meaning. */
  place: string;
  paragraphs: string[];
}

function keyParagraphs({ about, type, isRequired, onlyAt }: Key): string[] {
  const position = onlyAt ? ` Write it without its key, as value ${onlyAt} of the table.` : "";
  const inner = type.is === "record" ? Object.keys(type.shape.keys) : [];
  return [
    about,
    `It takes ${typeName(type)}${isRequired ? ", and is required" : ""}.${position}`,
    ...(inner.length > 0 ? [`Its keys are ${inner.join(", ")}.`] : []),
  ];
}

function topicsOf({ kind, path, shape }: ShapeLocation): Topic[] {
  const owner = path.length === 0 ? kind.toLowerCase() : "";
  const topic = (name: string, paragraphs: string[]): Topic => ({ name, owner, place: shape.what, paragraphs });
  return [
    ...Object.entries(shape.keys).map(([name, key]) => topic(name, keyParagraphs(key))),
    ...Object.entries(shape.renamed ?? {}).map(([name, now]) => topic(name, [`An old name. Write ${now} instead.`])),
  ];
}

const methodTopics = (): Topic[] =>
  Object.entries(SEQUENCE_METHODS).map(([name, { parameters, about }]) => ({
    name,
    owner: "sequence",
    place: "the sequence builder",
    paragraphs: [
      `${name === "New" ? "Photon2.SequenceBuilder." : "sequence():"}${signatureOf(name, parameters)}`,
      about,
      ...(parameters.some((parameter) => parameter.endsWith("?")) ? ['A value with "?" may be left out.'] : []),
    ],
  }));

export const allTopics = (): Topic[] => [...allShapes().flatMap(topicsOf), ...methodTopics()];

/** Splits a word that was copied from a file, such as COMPONENT.StateMap or :Flash(), into its name and its owner. */
export function partsOfWord(word: string): { name: string; owner: string } {
  const [name = "", owner = ""] = word
    .replace(/\([^()]*\)/g, "")
    .split(/[.:]/)
    .reverse();
  return { name, owner: owner.toLowerCase() };
}

/** The meanings of a word in any letter case. Places in which it means the same are joined. */
export function topicsFor(word: string): Topic[] {
  const { name, owner } = partsOfWord(word);
  const named = allTopics().filter((topic) => topic.name.toLowerCase() === name.toLowerCase());
  const owned = named.filter((topic) => owner !== "" && topic.owner === owner);
  const meanings = groupBy(owned.length > 0 ? owned : named, (topic) => [topic.name, ...topic.paragraphs].join("\n"));
  return [...meanings.values()].map((alike) => ({
    ...(alike[0] as Topic),
    place: [...new Set(alike.map(({ place }) => place))].join(", "),
  }));
}
