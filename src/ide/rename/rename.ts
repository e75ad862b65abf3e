// Renames a name in every file of the workspace, or says why not.
import type { Edit } from "../../diagnostics/finding.js";
import { LimitError } from "../../base/limits.js";
import { placeKey, type Span } from "../../diagnostics/source.js";
import { encode, exactText, quote } from "../../base/text.js";
import { CannotKeep } from "../../emitter/lua/code.js";
import { isIdentifier } from "../../emitter/lua/writer.js";
import { isBuiltInState } from "../../resolver/names/component-names.js";
import type { Occurrence } from "../../resolver/names/occurrence.js";
import type { OpenFile } from "../open-file.js";
import { illegalName } from "./legal-names.js";
import { described, lineAndFile, type Refusable, type Refusal, refusal } from "./refusal.js";
import { sideEffectOf } from "./rehearsal.js";
import { type RenameTarget, renameTargetAt, wordPattern } from "./target.js";

/** What cannot be compiled cannot be compared. */
function orUncheckable<T>(work: () => Refusable<T>): Refusable<T> {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return refusal("limit", `Cannot check this rename: ${error.message}.`);
    if (error instanceof CannotKeep)
      return refusal("damage", `Cannot check this rename: on ${lineAndFile(error.at)}, ${error.message}.`);
    throw error;
  }
}

/** A name that is only used counts too, since it would start to mean the renamed thing. */
function rivalOf({ occurrences, scopes }: RenameTarget, newName: string): string | undefined {
  const ids = new Set(occurrences.map(({ id }) => id));
  // A Parent is looked for among entries of several kinds.
  const spaceOf = ({ kind, within }: Occurrence): string => (kind === "entry" ? kind : `${kind} ${within}`);
  for (const { names, component } of scopes) {
    const spaces = new Set(names.filter(({ id }) => ids.has(id)).map(spaceOf));
    if (component && occurrences.some(({ kind }) => kind === "state") && isBuiltInState(newName, component))
      return `Photon 2 has a state ${quote(newName)} of its own`;
    const rivals = names.filter((one) => one.name === newName && spaces.has(spaceOf(one)));
    const rival = rivals.find(({ role }) => role === "definition") ?? rivals[0];
    if (rival) return `${described(rival)} is already on ${lineAndFile(rival.at)}`;
  }
  return undefined;
}

/** A key without quotes gets them where the new name needs them. */
function editOf({ at, spelling }: Occurrence, newName: string): Edit {
  const text = `["${newName}"]`;
  if (spelling !== "identifier" || isIdentifier(newName)) return { at, text: newName };
  const { source, start, end } = at;
  const dot = /\.[ \t]*$/.exec(source.text.slice(source.lineStart(source.lineOf(start)), start))?.[0] ?? "";
  return { at: source.span(start - dot.length, end), text };
}

/** The name at an offset, if it can be renamed. */
export function prepareRename(file: OpenFile, offset: number): Refusable<{ at: Span; name: string }> {
  const target = orUncheckable(() => renameTargetAt(file, offset));
  return target.ok
    ? { ok: true, value: { at: target.value.name.at, name: exactText(target.value.name.name) } }
    : target;
}

/** The edits that give the name at an offset another. The workspace is left as it was. */
export function renameEdits(file: OpenFile, offset: number, wanted: string): Refusable<Edit[]> {
  return orUncheckable((): Refusable<Edit[]> => {
    const target = renameTargetAt(file, offset);
    if (!target.ok) return target;
    const { name, occurrences } = target.value;
    const newName = encode(wanted);
    if (newName === name.name) return { ok: true, value: [] };
    const refuse = (cause: Refusal["cause"], why: string): Refusal =>
      refusal(cause, `Cannot rename ${described(name)} to ${quote(newName)}: ${why}.`);

    for (const kind of new Set(occurrences.map((one) => one.kind))) {
      const illegal = illegalName(kind, newName);
      if (illegal) return illegal;
    }
    const rival = rivalOf(target.value, newName);
    if (rival !== undefined) return refuse("collision", rival);
    const edits = [...new Map(occurrences.map((one) => [placeKey(one.at), editOf(one, newName)])).values()];
    const effect = sideEffectOf(file, edits, wordPattern(exactText(name.name), wanted));
    return effect === undefined ? { ok: true, value: edits } : refuse("changes", effect);
  });
}
