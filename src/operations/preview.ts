// The `preview` operation: checks files, and gives their page and their timelines.
import { withBudget } from "../base/budget.js";
import { UsageError, withFileContext } from "../base/errors.js";
import { LimitError } from "../base/limits.js";
import { decode, joinWords, quote } from "../base/text.js";
import type { Host } from "../files/host.js";
import type { Declaration } from "../loader/library-file.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Unit } from "../project/analysis.js";
import { toDiagnostics } from "../project/reporting.js";
import type { Options } from "../project/options.js";
import type { Diagnostic } from "../project/report.js";
import { analysesOf, type FileResult, pathsReadBy } from "../project/results.js";
import { Workspace } from "../project/workspace.js";
import { type PageParts, previewPage } from "../scene/html.js";
import { buildPreviewData } from "../scene/preview-data.js";
import type { SceneInput } from "../scene/preview-input.js";
import { limitRefusal, partitionBuildable, onlyBuildableKinds } from "./buildable.js";
import { type LayoutOptions, type Layouts, layoutsOf } from "./layouts.js";
import { type GivenModel, modelInputs } from "./model-inputs.js";
import { previewInputOf, vehiclesFirst } from "./preview-inputs.js";
import { unitProgram } from "./unit-program.js";
import { PagePaths } from "./page-paths.js";
import { timelineOf, type TimelineOptions, type Timelines, unusedNameNotices } from "./timelines.js";

export interface Preview {
  /** The names of the components that have a timeline. Where the paths hold only vehicles, those of their entries. */
  names: string[];
  /** The names of the vehicles that the page shows, and of the components that it shows by themselves. */
  vehicles: string[];
  components: string[];
  /** Where the paths are .mdl files: the paths in the game of the bare models that the page shows. */
  models: string[];
  /** The names of the components and vehicles that are left out for their errors, and those errors. */
  refused: string[];
  diagnostics: Diagnostic[];
  /** The files that were read. */
  inputs: string[];
  /** A self-contained page. */
  html(): string;
  timelines(options?: TimelineOptions): Timelines;
  /** Where each entry, prop and lamp stands. It throws a UsageError for equipment that no vehicle has. */
  layouts(options?: LayoutOptions): Layouts;
}

/** @internal */
export const pagePartsOf = (host: Host): PageParts => ({
  script: host.packageFile("dist/page.js"),
  style: host.packageFile("dist/page.css"),
});

/** The light program of a component, or those of a vehicle's entries. */
function programsOf(unit: Unit, results: readonly FileResult[]): LightProgram[] {
  const known = unit.checked.map(({ component }) => component).filter(({ isPartial }) => !isPartial);
  return withFileContext(unit.declaration.file.source.path, () =>
    withBudget(() => known.map((component) => unitProgram(unit, component, results).program)),
  );
}

function pageOf(host: Host, workspace: Workspace, inputs: readonly SceneInput[]): string {
  const parts = pagePartsOf(host);
  const otherBytes = new TextEncoder().encode(parts.script + parts.style).length;
  return previewPage(buildPreviewData(inputs, new PagePaths(workspace.files).nameOf, otherBytes), parts);
}

function modelPreview(host: Host, workspace: Workspace, models: readonly GivenModel[]): Preview {
  const hasNoLights = (): never => {
    throw new UsageError("a bare model has no lights, so it has only a page. photonc model lists its parts");
  };
  return {
    names: [],
    vehicles: [],
    components: [],
    models: models.map(({ path }) => decode(path)),
    refused: [],
    diagnostics: [],
    inputs: models.flatMap(({ onDisk }) => onDisk).map((path) => host.nativePath(path)),
    html: () => pageOf(host, workspace, models),
    layouts: hasNoLights,
    timelines: hasNoLights,
  };
}

/** Builds a preview. When the paths hold both components and vehicles, an error in a vehicle does not fail it. */
export async function preview(host: Host, options: Options): Promise<Preview> {
  const workspace = new Workspace(host, options, { skipsModels: true });
  const models = await modelInputs(workspace, options.paths);
  if (models.length > 0) return modelPreview(host, workspace, models);
  const results = onlyBuildableKinds(await workspace.run(), "previewed");
  const declaredIn = (some: FileResult[]): Declaration[] => analysesOf(some).flatMap(({ file }) => file.declarations);
  const kind = declaredIn(results).some((declaration) => declaration.kind === "Component") ? "Component" : "Vehicle";
  const isRelevant = (result: FileResult): boolean => {
    const declared = declaredIn([result]);
    return kind === "Vehicle" || declared.length === 0 || declared.some((declaration) => declaration.kind === kind);
  };
  const { ready, refused, errors } = partitionBuildable(results.filter(isRelevant));
  const extra = partitionBuildable(results.filter((result) => !isRelevant(result)));

  const programs: LightProgram[] = [];
  const units = [...ready, ...extra.ready].filter((unit) => {
    try {
      if (unit.declaration.kind === kind) programs.push(...programsOf(unit, results));
      return true;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      errors.push(limitRefusal(error, unit.declaration));
      refused.push(unit.declaration.name);
      return false;
    }
  });
  return {
    names: programs.map(({ name }) => name),
    vehicles: units.flatMap(({ vehicle, declaration }) => (vehicle ? decode(declaration.name) : [])),
    components: units.flatMap(({ vehicle, declaration }) => (vehicle ? [] : decode(declaration.name))),
    models: [],
    refused: refused.map((name) => decode(name)),
    diagnostics: toDiagnostics(errors, workspace.cwd),
    inputs: pathsReadBy(results).map((path) => host.nativePath(path)),
    html() {
      if (extra.refused.length > 0)
        options.onNotice?.(`the page leaves out ${joinWords(extra.refused.map(quote))}. photonc check says why`);
      const inputs = vehiclesFirst(units.flatMap((unit) => previewInputOf(unit, results) ?? []));
      return pageOf(host, workspace, inputs);
    },
    layouts(request = {}) {
      if (extra.refused.length > 0)
        options.onNotice?.(`the layouts leave out ${joinWords(extra.refused.map(quote))}. photonc check says why`);
      const inputs = vehiclesFirst(units.flatMap((unit) => previewInputOf(unit, results) ?? []));
      return layoutsOf(inputs, request, options.onNotice);
    },
    timelines(request = {}) {
      for (const notice of programs.length > 0 ? unusedNameNotices(programs, request) : []) options.onNotice?.(notice);
      return { format: 1, timelines: programs.map((program) => timelineOf(program, request)) };
    },
  };
}
