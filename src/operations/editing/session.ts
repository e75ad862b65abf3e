// The editing of one live preview, for `photonc edit` and for an editor alike. It says what may be edited, turns a
// page's call into text edits and answers its queries. The host applies the edits.
import { UsageError } from "../../base/errors.js";
import { lineOf, type Source } from "../../base/source.js";
import { exactText } from "../../base/text.js";
import type { Edit } from "../../diagnostics/problem.js";
import { type Refusal, refusal } from "../../edits/refusal.js";
import type { FileChange } from "../../edits/vehicle/pipeline.js";
import type { Host } from "../../files/host.js";
import { basename } from "../../files/paths.js";
import type {
  AssemblyStatus,
  CallFailure,
  CallResult,
  EditOutcome,
  QueryCall,
  VehicleEditCall,
} from "../../playback/editing-messages.js";
import type { DiscoveredFile } from "../../project/discover.js";
import { editVehicle } from "../edit.js";
import type { LivePreview, ShownUnit } from "../live-preview.js";
import { parsed } from "./calls.js";
import { refusalToChange } from "./editable-files.js";
import { QUERIES } from "./queries.js";
import type { QueryHandler } from "./query-handler.js";

export interface SessionSetup {
  host: Host;
  live: LivePreview;
  /** The folders and files that the author opened. */
  opened: readonly string[];
  /** Hashes a text. */
  digest: (text: string) => string;
}

/** An edit that has passed its dry run, and is not applied yet. */
export interface PlannedEdit {
  edits: readonly Edit[];
  changes: readonly FileChange[];
  outcome: EditOutcome;
}

export const STALE: CallFailure = {
  ok: false,
  cause: "stale",
  reason: "the file has changed since the page showed it, so nothing was changed. Try again",
};

const sourcesOf = ({ unit }: ShownUnit): Source[] => [unit.declaration.file.source, ...unit.declaration.file.includes];

export class EditingSession {
  constructor(private readonly setup: SessionSetup) {}

  /** The status of each assembly of the preview's scene. */
  statuses(): AssemblyStatus[] {
    return this.setup.live.units.map((shown) => ({ version: this.versionOf(shown), obstacle: this.obstacleTo(shown) }));
  }

  /** The preview must be up to date with the files. */
  plan(call: VehicleEditCall): CallResult<PlannedEdit> {
    const { live } = this.setup;
    const shown = live.units[call.assembly];
    if (!shown || this.versionOf(shown) !== call.version) return STALE;
    const obstacle = this.obstacleTo(shown);
    if (obstacle) return obstacle;
    const { project, unit } = shown;
    const found = project.fileAt(unit.declaration.file.source.path) as DiscoveredFile;
    const asked = { edits: call.edits, vehicle: exactText(unit.declaration.name), selections: call.selections };
    const planned = editVehicle(live.workspace, { found, project, baseline: undefined }, asked);
    if (!planned.ok) return this.failureOf(planned);
    // The dry run's analysis stays cached, and serves again once the file has the new text.
    planned.restore();
    const { edits, files, created } = planned;
    const first = edits[0]?.at;
    const source = first && { file: live.paths.nameOf(first.source.path), line: lineOf(first) };
    const version = this.versionOf(shown, new Map(files.map(({ path, after }) => [path, after])));
    return { ok: true, value: { edits, changes: files, outcome: { version, source, created } } };
  }

  async answer({ name, params, assembly, selections }: QueryCall): Promise<CallResult<unknown>> {
    const { host, live } = this.setup;
    const shown = live.units[assembly];
    if (!shown) return STALE;
    const handler = QUERIES[name] as QueryHandler<{ params: unknown; result: unknown }>;
    const given = parsed(handler.params, params);
    if (!given.ok) return given;
    const { project, unit, input } = shown;
    try {
      const context = { host, workspace: live.workspace, live, project, unit, input, selections };
      return { ok: true, value: await handler.answer(given.value, context) };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { ok: false, cause: "invalid", reason: error.message };
    }
  }

  /** A hash of the unit's name, its file and that file's includes. `texts` replaces some of them. */
  private versionOf(shown: ShownUnit, texts?: ReadonlyMap<string, string>): string {
    const files = sourcesOf(shown).map(({ path, text }) => `${path}\0${texts?.get(path) ?? text}`);
    return this.setup.digest([shown.unit.declaration.name, ...files].join("\0"));
  }

  private obstacleTo({ unit, project, isCurrent }: ShownUnit): CallFailure | undefined {
    const { host, live, opened } = this.setup;
    const { path } = unit.declaration.file.source;
    const refused = refusalToChange(host, project, opened, path);
    if (refused) return this.failureOf(refused);
    if (isCurrent) return undefined;
    const error = live.problems.find(({ file }) => file === live.paths.nameOf(path));
    const reason = `${basename(path)} has an error, so the picture is of an earlier version. Correct the error to go on editing`;
    return { ...this.failureOf(refusal("damage", reason)), source: error && { file: error.file, line: error.line } };
  }

  /** A refusal as the page takes it. */
  failureOf({ cause, reason, at }: Refusal): CallFailure {
    const source = at && { file: this.setup.live.paths.nameOf(at.source.path), line: lineOf(at) };
    return cause === "changed" ? STALE : { ok: false, cause, reason, source };
  }
}
