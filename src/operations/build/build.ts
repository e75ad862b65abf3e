// The `build` command: turns components and vehicles into JSON or Lua, and writes them to the output folder.
import { bytesOf } from "../../assets/bytes.js";
import type { ReportedFinding } from "../../checker/finding.js";
import { duplicateName } from "../../checker/rules/files/duplicate-name.js";
import { cannotKeep } from "../../checker/rules/output/cannot-keep.js";
import { keptGroup } from "../../checker/rules/output/kept-group.js";
import { withBudget } from "../../base/budget.js";
import { addTo } from "../../base/collections.js";
import { UsageError, withFileContext } from "../../base/errors.js";
import { LimitError } from "../../base/limits.js";
import { decode, encode, quote } from "../../base/text.js";
import { jsonText } from "../../emitter/json-values.js";
import { componentDocument } from "../../emitter/json.js";
import { LuaEmitError } from "../../emitter/lua/code.js";
import { componentLua } from "../../emitter/lua/file.js";
import { vehicleDocument } from "../../emitter/vehicle-json.js";
import { givenPath } from "../../files/given-paths.js";
import type { Host } from "../../files/host.js";
import { shownPath } from "../../files/paths.js";
import type { LibraryFile } from "../../loader/library-file.js";
import type { Analysis, Unit } from "../../project/analysis.js";
import { toDiagnostics } from "../../project/reporting.js";
import type { Options } from "../../project/options.js";
import type { Diagnostic } from "../../project/report.js";
import { analysesOf, type FileResult, pathsReadBy } from "../../project/results.js";
import { Workspace } from "../../project/workspace.js";
import type { Component } from "../../resolver/component.js";
import { ancestry } from "../../resolver/resolve.js";
import { addonsAmong } from "./addon-files.js";
import { limitRefusal, refusal, partitionBuildable, onlyBuildableKinds } from "../buildable.js";
import { Copier, type Output } from "./copies.js";
import { compareWith, groupOf, outDirOf, skipsOldOutputs } from "./out-dir.js";
import { fileNameOf } from "../outputs/file-names.js";
import { OutputLayout } from "./layout.js";
import { OutputFolder } from "../outputs/output-folder.js";
import { suppressionsToKeep } from "./suppressions.js";
import { type StaleOutputs, findStaleOutputs } from "./stale-outputs.js";
import { nonUtf8Finding } from "./non-utf8.js";

export interface BuildOptions extends Options {
  /** By default `json`, or `lua` for the layout `addon`. */
  format?: "json" | "lua" | undefined;
  /** `addon` puts Lua with its comments in `lua/photon-v2/library`, and copies the addon's other Lua files. */
  layout?: "flat" | "addon" | undefined;
  /** Where to write. Without it nothing is written, and the outputs are only returned. */
  outDir?: string | undefined;
  /** Compares the outputs with what is in `outDir` instead of writing them. */
  check?: boolean | undefined;
  /** Replaces files in `outDir` that are not as photonc wrote them. Without it they are a `UsageError`, and nothing is written. */
  force?: boolean | undefined;
  /** Keeps every group's name in the frames of Lua output. */
  keepGroups?: boolean | undefined;
  /** Keeps the header, and the comments of the keys that are written, in Lua output. */
  keepComments?: boolean | undefined;
  /** Removes the stale outputs from `outDir`. With `check`, nothing is removed. */
  clean?: boolean | undefined;
}

/** `stale` and `doubtful` are filled only with `check` or `clean`. */
export interface Built extends StaleOutputs {
  outputs: Output[];
  /** The names of what could not be built. */
  refused: string[];
  /** The paths of the addon that the layout `addon` does not copy, such as `models/`. */
  notCopied: string[];
  /** Below `outDir`: the backups of replaced files that had no checksum yet. */
  backups: string[];
  /** The errors that stopped something, and notes about the output. */
  diagnostics: Diagnostic[];
}

/** Maps a component's name to the components that inherit from it. */
function dependantsIn(results: FileResult[]): Map<string, Component[]> {
  const dependants = new Map<string, Component[]>();
  const units = analysesOf(results).flatMap((analysis) => analysis.units);
  for (const { component } of units.flatMap(({ checked }) => checked)) {
    for (const { name } of ancestry(component.base)) addTo(dependants, name, component);
  }
  return dependants;
}

class Emitter {
  readonly findings: ReportedFinding[] = [];

  constructor(
    private readonly options: BuildOptions,
    private readonly dependants: Map<string, Component[]>,
    private readonly layout: OutputLayout,
    private readonly analyses: Map<LibraryFile, Analysis>,
  ) {}

  /** Returns undefined, and adds a finding, when the component or vehicle cannot be built. */
  output(unit: Unit): Output | undefined {
    const { declaration, vehicle } = unit;
    const isCopy = this.layout.copies(declaration);
    const path = this.layout.pathOf(declaration);
    const obstacle = this.layout.format === "json" ? nonUtf8Finding(unit) : undefined;
    if (obstacle) return void this.findings.push(refusal(obstacle, declaration));
    try {
      const content = bytesOf(isCopy ? declaration.file.source.text : withBudget(() => this.text(unit)));
      return { name: decode(declaration.name), kind: vehicle ? "vehicle" : "component", path, content, changed: true };
    } catch (error) {
      if (error instanceof LuaEmitError)
        this.findings.push(
          refusal({ at: error.at, message: error.message, help: error.help, rule: cannotKeep }, declaration),
        );
      else if (error instanceof LimitError) this.findings.push(limitRefusal(error, declaration));
      else throw error;
      return undefined;
    }
  }

  private text({ declaration, checked, vehicle }: Unit): string {
    if (vehicle) {
      const known = new Map(
        [...vehicle.components].filter(([, { isPartial, gameDependency }]) => !isPartial && !gameDependency),
      );
      return encode(`${jsonText(vehicleDocument(vehicle.resolved, known))}\n`);
    }
    const component = checked[0]?.component as Component;
    const { machine } = declaration.file;
    if (this.layout.format !== "lua" || !machine) return encode(`${jsonText(componentDocument(component))}\n`);
    const { name, form } = declaration;
    // The Workshop lower-cases file names, so a name with capitals must be written in the file itself.
    const isNamedByFile = fileNameOf(name) === decode(name) && (form === "dedicated" || !/[A-Z]/.test(name));
    const dependants = this.dependants.get(name) ?? [];
    const analysis = this.options.keepComments || this.layout.isAddon ? this.analyses.get(declaration.file) : undefined;
    const { text, keptGroups } = componentLua(component, machine, {
      dependants,
      keepsGroups: this.options.keepGroups ?? false,
      isNamedByFile,
      suppressedRules: analysis && suppressionsToKeep(analysis),
    });
    for (const [group, { declaration: other }] of keptGroups) {
      const message = `the group ${quote(group.name)} keeps its name in the frames of ${quote(name)}, because ${quote(other.name)} redefines it`;
      const at = group.at.source === declaration.file.source ? group.at : declaration.at;
      this.findings.push({ rule: keptGroup, severity: "note", at, message });
    }
    return text;
  }
}

function layoutFrom(options: BuildOptions): OutputLayout {
  const { layout = "flat", format = layout === "addon" ? "lua" : "json", keepComments } = options;
  if (!["flat", "addon"].includes(layout)) throw new UsageError(`--layout is flat or addon, not ${layout}`);
  if (format !== "lua" && (layout === "addon" || keepComments))
    throw new UsageError(
      `${layout === "addon" ? "--layout addon" : "--keep-comments"} is for Lua output. Use --format lua`,
    );
  return new OutputLayout(format, layout === "addon");
}

/** Builds components and vehicles. What has errors is left out, and the rest is built. */
export async function build(host: Host, options: BuildOptions): Promise<Built> {
  const cwd = givenPath(host.files, host.cwd, options.cwd ?? ".");
  const outDir = outDirOf(host, cwd, options.outDir);
  const layout = layoutFrom(options);
  const paths = (options.paths?.length ? options.paths : ["."]).map((path) => givenPath(host.files, cwd, path));
  const folder = outDir === undefined ? undefined : await OutputFolder.open(host, outDir);
  const skips = folder && skipsOldOutputs(folder, paths);
  const use = { keepsStatements: layout.format === "lua", skipsModels: true, skips };
  const workspace = new Workspace(host, options, use);
  const results = await workspace.run();
  const buildable = new Set(onlyBuildableKinds(results, "built"));
  const { ready, refused, errors } = partitionBuildable(
    results.filter((result) => buildable.has(result) || (layout.isAddon && result.status === "unreadable")),
    ({ declaration }) => !layout.copies(declaration),
  );

  const analyses = new Map(analysesOf(results).map((analysis) => [analysis.file, analysis]));
  const emitter = new Emitter(options, dependantsIn(results), layout, analyses);
  const byPath = new Map<string, Output>();
  for (const unit of ready) {
    const { declaration } = unit;
    const output = withFileContext(declaration.file.source.path, () => emitter.output(unit));
    const existing = output && byPath.get(output.path.toLowerCase());
    if (existing && existing.path !== output.path) {
      const message = `on Windows its file would be the same as that of "${existing.name}"`;
      emitter.findings.push(
        refusal({ rule: duplicateName, at: declaration.at, message, help: "rename one of them" }, declaration),
      );
    }
    // A later output replaces an earlier one of the same name, as in the game.
    if (output && (existing?.path ?? output.path) === output.path) byPath.set(output.path.toLowerCase(), output);
    else refused.push(declaration.name);
  }
  const copied = ready.map(({ declaration }) => declaration).filter((declaration) => layout.copies(declaration));
  const copier = new Copier(byPath, layout, workspace.files);
  let notCopied: string[] = [];
  if (layout.isAddon) {
    const faulty = new Set(errors.map(({ at }) => at.source));
    const others = analysesOf(results.filter(({ status }) => status === "checked"))
      .filter(({ file, units }) => units.length === 0 && layout.copiesFile(file) && !faulty.has(file.source))
      .map(({ file }) => file);
    for (const file of new Set([...copied.map(({ file }) => file), ...others])) copier.libraryFile(file);
    for (const file of new Set([...ready.map(({ declaration }) => declaration.file), ...others]))
      copier.includesOf(file);
    notCopied = addonsAmong(results, workspace.files, outDir).flatMap((addon) => copier.restOf(addon, paths));
  }
  const outputs = [...byPath.values()];
  let staleOutputs: StaleOutputs = { stale: [], doubtful: [] };
  let backups: string[] = [];
  if (folder) {
    const { check = false, clean, force } = options;
    compareWith(folder, outputs, check);
    const group = groupOf(folder, outputs, results);
    const run = { host, options, use, files: workspace.files, results, layout, folder, group };
    if ((check || clean) && outputs.length > 0) staleOutputs = await findStaleOutputs(run, outputs);
    const inputs = [...pathsReadBy(results), ...copier.originals];
    if (!check)
      backups = await folder.write(outputs, { remove: staleOutputs.stale, group, inputs, force, option: "--out-dir" });
  }
  return {
    outputs,
    ...staleOutputs,
    backups,
    refused: refused.map((name) => decode(name)),
    notCopied: notCopied.map((path) => shownPath(cwd, path).replace(/\/?$/, path.endsWith("/") ? "/" : "")),
    diagnostics: toDiagnostics([...errors, ...emitter.findings], cwd),
  };
}
