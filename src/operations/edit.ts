// The operation behind the function `edit` and both editors: changes a vehicle's Lua as requests say.
import { bytesOf } from "../assets/bytes.js";
import { UsageError } from "../base/errors.js";
import { lineOf } from "../base/source.js";
import { exactText } from "../base/text.js";
import { type Refusable, type Refusal, type RefusalCause, refusal } from "../edits/refusal.js";
import { type CallOutcome, type FileChange, type RefusedCall, runVehicleCall } from "../edits/vehicle/pipeline.js";
import type { Host, RewriteFailure } from "../files/host.js";
import { basename, shownPath } from "../files/paths.js";
import type { EditCall } from "../playback/edit-requests.js";
import type { Created } from "../playback/structure-requests.js";
import type { Options } from "../project/options.js";
import { type ProjectFile, Workspace } from "../project/workspace.js";
import type { Category, Vehicle } from "../resolver/vehicle.js";
import { type CategoryNames, checkEquipment, type EquipmentNames, selectionsOf } from "./equipment-choices.js";
import { previewInputOf } from "./preview-inputs.js";

export interface EditOptions extends EditCall, Pick<Options, "cwd" | "libraries" | "gameDir" | "config" | "onNotice"> {
  /** The vehicle's file. */
  path: string;
  /** Works the change out and writes nothing. */
  dryRun?: boolean | undefined;
}

export interface EditedFile {
  /** As the system writes it, from its root. */
  path: string;
  before: Uint8Array;
  after: Uint8Array;
}

export interface RefusedEdit {
  /** The index of the request in `edits`, from 0. */
  edit: number;
  /** For the author. It ends with the line, where there is one. */
  reason: string;
  cause: RefusalCause;
  /** The text that stands in the way. `file` is from the current folder, with slashes. */
  file?: string;
  line?: number;
}

export interface Edited {
  files: EditedFile[];
  /** A call stops at its first refusal, and then changes nothing. */
  refused: RefusedEdit[];
  /** The entries, props and options that the call made, as the new text numbers and names them. */
  created: Created[];
}

interface UncheckedCall extends Omit<EditCall, "edits"> {
  edits: readonly unknown[];
  /** In place of `equipment`: the number of the shown selection in each category, from 0. */
  selections?: readonly (number | undefined)[] | undefined;
}

const namesOf = ({ name, selections }: Category): CategoryNames => ({
  name: exactText(name?.name ?? ""),
  selections: selections.map(({ choice: { option = "", variant } }) => ({
    option: exactText(option),
    variant: variant === undefined ? undefined : exactText(variant),
  })),
});

function selectionsIn(vehicle: Vehicle, equipment: EquipmentNames): Refusable<(number | undefined)[]> {
  const menu = { name: exactText(vehicle.declaration.name), categories: vehicle.categories.map(namesOf) };
  try {
    checkEquipment([menu], equipment);
    return { ok: true, value: selectionsOf(menu, equipment) };
  } catch (error) {
    if (error instanceof UsageError) return refusal("not-found", error.message);
    throw error;
  }
}

/**
 * Plans and checks a call on a file of a workspace that `repeats`, and writes nothing. An accepted text stays in the
 * workspace until `writeFiles` or the outcome's `restore`, so it is analysed only once.
 * @internal
 */
export function editVehicle(
  workspace: Workspace,
  member: ProjectFile,
  { edits, vehicle, equipment = {}, selections }: UncheckedCall,
): CallOutcome {
  if (member.found.isMisplaced)
    return { ...refusal("outside", "Photon 2 does not load a file from this place, so move it first"), request: 0 };
  return runVehicleCall(workspace, member, {
    edits,
    vehicle,
    selectionsOf: (resolved) => (selections ? { ok: true, value: selections } : selectionsIn(resolved, equipment)),
    previewInputOf: (unit) => previewInputOf(unit, [workspace.resultOf(member)]),
  });
}

/** @internal */
export function writeRefusal(path: string, failure: RewriteFailure): Refusal {
  const name = basename(path);
  if (failure.kind === "changed") return refusal("changed", `${name} changed after it was read, so try again`);
  if (failure.kind === "read-only")
    return refusal("unwritable", `${name} is read-only. Clear that in the file's properties, and try again`);
  return refusal("unwritable", `${name} cannot be written: ${failure.reason}`);
}

/**
 * Writes all of the files or none, provided that each still holds `before`. The workspace then reads them from disk.
 * @internal
 */
export async function writeFiles(
  host: Host,
  workspace: Workspace,
  files: readonly FileChange[],
): Promise<Refusal | undefined> {
  const writer = await host.writer();
  try {
    for (const [i, { path, before, after }] of files.entries()) {
      const failure = writer.rewrite(path, bytesOf(before), bytesOf(after));
      if (!failure) continue;
      for (const done of files.slice(0, i)) writer.rewrite(done.path, bytesOf(done.after), bytesOf(done.before));
      return writeRefusal(path, failure);
    }
    return undefined;
  } finally {
    workspace.edit(files.map(({ path }) => [path, undefined]));
    workspace.files.changed(files.map(({ path }) => path));
  }
}

function refusedEdit({ request, reason, cause, at }: RefusedCall, { cwd }: Workspace): Edited {
  const place = at && { file: shownPath(cwd, at.source.path), line: lineOf(at) };
  const shown = at ? `${reason} (line ${lineOf(at)} of ${basename(at.source.path)})` : reason;
  return { files: [], refused: [{ edit: request, reason: shown, cause, ...place }], created: [] };
}

/** @internal */
export async function edit(host: Host, options: EditOptions): Promise<Edited> {
  const { path, edits, cwd, libraries, gameDir, config, onNotice } = options;
  if (typeof path !== "string" || path === "") throw new UsageError("edit needs the path of a vehicle's file");
  if (!Array.isArray(edits)) throw new UsageError("edit needs a list of edits");
  const settings = { paths: [path], cwd, libraries, gameDir, config, onNotice };
  const workspace = new Workspace(host, settings, { repeats: true });
  const wanted = workspace.resolve(path);
  const member = (await workspace.projectFiles()).find(({ found }) => found.path === wanted);
  if (!member) throw new UsageError(`${path} is not a vehicle's Lua file, or photonc.json ignores it`);
  member.project.indexFile(member.found);

  const outcome = editVehicle(workspace, member, { edits, vehicle: options.vehicle, equipment: options.equipment });
  if (!outcome.ok) return refusedEdit(outcome, workspace);
  const fault = options.dryRun ? undefined : await writeFiles(host, workspace, outcome.files);
  if (fault) return refusedEdit({ ...fault, request: 0 }, workspace);
  const files = outcome.files.map((file) => ({
    path: host.nativePath(file.path),
    before: bytesOf(file.before),
    after: bytesOf(file.after),
  }));
  return { files, refused: [], created: [...outcome.created] };
}
