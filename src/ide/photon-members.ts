// The members of the global `Photon2` that a library file uses, as hover and completion describe them.
import { type Kind, KINDS, LIBRARY_KINDS } from "../photon/kinds.js";

function membersFor(kind: Kind): [string, string][] {
  const { noun, about } = LIBRARY_KINDS[kind];
  return [
    [`Library${kind}`, `Starts the table of a new ${noun}. ${about}`],
    [`Reload${kind}File`, `Called first, it has the file's last ${noun} registered under the file's name.`],
    [`Register${kind}`, `Hands a table to Photon 2, as the ${noun} that its Name says.`],
  ];
}

/** The description of each member, by name. With `kind`, the members for other kinds of file are left out. */
export const photonMembers = (kind?: Kind): Map<string, string> =>
  new Map([
    ...(kind ? [kind] : KINDS).flatMap(membersFor),
    ["SequenceBuilder", "Its New starts a sequence, which methods such as Flash and Alternate then add to."],
    ["NoInherit", "Marks a table so that it replaces the base's, and is not merged with it."],
  ]);

/** The two lines that start a file of its own for a component or a vehicle. */
export const headerOf = (kind: Kind): [string, string] => [
  `if Photon2.Reload${kind}File() then return end`,
  `local ${kind.toUpperCase()} = Photon2.Library${kind}()`,
];
