// Renames a name in every file of the workspace, or says why not.
import type { Edit } from "../../diagnostics/problem.js";
import { LimitError } from "../../base/limits.js";
import { placeKey, type Span } from "../../base/source.js";
import { encode, exactText, quote } from "../../base/text.js";
import { affectedFiles, dryRun } from "../../edits/dry-run.js";
import { editedTexts } from "../../edits/text-edits.js";
import { LuaEmitError } from "../../emitter/lua/code.js";
import { isIdentifier } from "../../emitter/lua/writer.js";
import { isBuiltInState } from "../../resolver/names/component-names.js";
import type { Occurrence } from "../../resolver/names/occurrence.js";
import type { OpenFile } from "../open-file.js";
import { illegalName } from "../../edits/rename/legal-names.js";
import { type Refusable, type Refusal, refusal } from "../../edits/refusal.js";
import { described, lineAndFile } from "../../edits/rename/wording.js";
import { sideEffectOfRename } from "../../edits/rename/side-effects.js";
import { type RenameTarget, renameTargetAt, wordPattern } from "./target.js";

/** Turns a failure to compile into a refusal, since the results of the rename could not be compared. */
function refusingUncheckable<T>(work: () => Refusable<T>): Refusable<T> {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return refusal("limit", `Cannot check this rename: ${error.message}.`);
    if (error instanceof LuaEmitError)
      return refusal("damage", `Cannot check this rename: on ${lineAndFile(error.at)}, ${error.message}.`);
    throw error;
  }
}

/**
 * Describes a name that `newName` would collide with. A mere use counts too, since it would start to mean the renamed
 * thing.
 */
function collisionWith({ occurrences, scopes }: RenameTarget, newName: string): string | undefined {
  const ids = new Set(occurrences.map(({ id }) => id));
  // A Parent is looked for among entries of several kinds.
  const namespaceOf = ({ kind, within }: Occurrence): string => (kind === "entry" ? kind : `${kind} ${within}`);
  for (const { names, component } of scopes) {
    const namespaces = new Set(names.filter(({ id }) => ids.has(id)).map(namespaceOf));
    if (component && occurrences.some(({ kind }) => kind === "state") && isBuiltInState(newName, component))
      return `Photon 2 has a state ${quote(newName)} of its own`;
    const sameNamed = names.filter(
      (occurrence) => occurrence.name === newName && namespaces.has(namespaceOf(occurrence)),
    );
    const collision = sameNamed.find(({ role }) => role === "definition") ?? sameNamed[0];
    if (collision) return `${described(collision)} is already on ${lineAndFile(collision.at)}`;
  }
  return undefined;
}

/** The edit for one occurrence. A bare key becomes `["name"]` when the new name is not a Lua identifier. */
function editOf({ at, spelling }: Occurrence, newName: string): Edit {
  const canBeBare: boolean = isIdentifier(newName);
  if (spelling !== "identifier" || canBeBare) return { at, text: newName };
  const { source, start, end } = at;
  const dot = /\.[ \t]*$/.exec(source.text.slice(source.lineStart(source.lineOf(start)), start))?.[0] ?? "";
  return { at: source.span(start - dot.length, end), text: `["${newName}"]` };
}

/** The name at an offset, if it can be renamed. */
export function prepareRename(file: OpenFile, offset: number): Refusable<{ at: Span; name: string }> {
  const target = refusingUncheckable(() => renameTargetAt(file, offset));
  if (!target.ok) return target;
  const { at, name } = target.value.name;
  return { ok: true, value: { at, name: exactText(name) } };
}

/** The edits that rename the name at an offset to `wanted`. Nothing is written, and the workspace is left as it was. */
export function renameEdits(file: OpenFile, offset: number, wanted: string): Refusable<Edit[]> {
  return refusingUncheckable((): Refusable<Edit[]> => {
    const target = renameTargetAt(file, offset);
    if (!target.ok) return target;
    const { name, occurrences } = target.value;
    const newName = encode(wanted);
    if (newName === name.name) return { ok: true, value: [] };
    const refuse = (cause: Refusal["cause"], why: string): Refusal =>
      refusal(cause, `Cannot rename ${described(name)} to ${quote(newName)}: ${why}.`);

    for (const kind of new Set(occurrences.map((occurrence) => occurrence.kind))) {
      const illegal = illegalName(kind, newName);
      if (illegal) return illegal;
    }
    const collision = collisionWith(target.value, newName);
    if (collision !== undefined) return refuse("collision", collision);
    const edits = [
      ...new Map(occurrences.map((occurrence) => [placeKey(occurrence.at), editOf(occurrence, newName)])).values(),
    ];
    const affected = affectedFiles(file.allResults(), dryRun(file.workspace, file.members, editedTexts(edits)));
    const effect = sideEffectOfRename(affected, wordPattern(exactText(name.name), wanted));
    return effect ? refuse(effect.cause, effect.reason) : { ok: true, value: edits };
  });
}
