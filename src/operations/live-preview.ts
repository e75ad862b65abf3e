// A preview that is rebuilt as its files change. A file with errors keeps showing its last version without any.
import { COMMAND_LINE_ADVICE } from "../diagnostics/library-advice.js";
import { resolve } from "../files/paths.js";
import type { PreviewData } from "../playback/preview-data.js";
import type { PageUpdate } from "../playback/updates.js";
import type { Unit } from "../project/analysis.js";
import { toDiagnostics } from "../project/reporting.js";
import type { Diagnostic } from "../project/report.js";
import type { FileResult } from "../project/results.js";
import type { Workspace } from "../project/workspace.js";
import type { PreviewInput } from "../scene/preview-input.js";
import { buildPreviewData } from "../scene/preview-data.js";
import { partitionBuildable, onlyBuildableKinds } from "./buildable.js";
import { previewInputOf, vehiclesFirst } from "./preview-inputs.js";
import { PagePaths } from "./page-paths.js";

const nameOf = ({ declaration: { kind, name } }: Unit): string => `${kind} ${name}`;

export class LivePreview {
  data: PreviewData = buildPreviewData([], String);
  diagnostics: Diagnostic[] = [];
  /** The names that the page has for files. */
  readonly paths: PagePaths;
  /** For each file, the last error-free input of each component or vehicle that it declares. */
  private shown = new Map<string, Map<string, PreviewInput>>();
  private json = JSON.stringify(this.data);

  constructor(
    private readonly workspace: Workspace,
    private readonly advice = COMMAND_LINE_ADVICE,
  ) {
    this.paths = new PagePaths(workspace.files);
  }

  /** Rebuilds the page's data from the latest check of its files, and returns the update to send. */
  update(all: readonly FileResult[]): PageUpdate {
    const { cwd } = this.workspace;
    const results = onlyBuildableKinds(all, "previewed");
    const files = results.map((result) => ({ path: result.path, ...partitionBuildable([result]) }));
    this.shown = new Map(
      files.map(({ path, ready, refused, errors }) => {
        const inputs = new Map(errors.length + refused.length > 0 ? this.shown.get(path) : undefined);
        for (const unit of ready) {
          const input = previewInputOf(unit, results);
          if (input) inputs.set(nameOf(unit), input);
        }
        return [path, inputs];
      }),
    );
    const inputs = vehiclesFirst([...this.shown.values()].flatMap((inFile) => [...inFile.values()]));
    const earlier = this.json;
    this.data = buildPreviewData(inputs, this.paths.nameOf, this.advice);
    this.json = JSON.stringify(this.data);
    const errors = files.flatMap((file) => file.errors);
    this.diagnostics = toDiagnostics(errors, cwd, this.advice);
    const problems = this.diagnostics.map(({ file, line, message, help }) => ({
      file: this.paths.nameOf(resolve(cwd, file)),
      line,
      message,
      help,
    }));
    return this.json === earlier ? { problems } : { data: this.data, problems };
  }
}
