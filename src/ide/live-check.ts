// The check behind an editor. It keeps the findings of a workspace up to date while files are edited.
import type { ReportedFinding } from "../checker/finding.js";
import { groupBy } from "../base/collections.js";
import { InternalError, UsageError } from "../base/errors.js";
import { EDITOR_ADVICE } from "../diagnostics/library-advice.js";
import { dryRun, type Texts } from "../edits/dry-run.js";
import type { Host } from "../files/host.js";
import type { Content } from "../files/overlay.js";
import { dirname, isInside, resolve, upwardsFrom } from "../files/paths.js";
import { kindLoadedFrom, NothingToCheck } from "../project/discover.js";
import type { LibraryStores } from "../project/libraries.js";
import type { LibraryProblem, Options } from "../project/options.js";
import type { Diagnostic } from "../project/report.js";
import { newFindingsOf, toDiagnostics } from "../project/reporting.js";
import type { FileResult } from "../project/results.js";
import { fileReportOf } from "../project/file-report.js";
import { type ProjectFile, Workspace } from "../project/workspace.js";
import { OpenFile, openFile } from "./open-file.js";

export interface LiveCheckSetup {
  host: Host;
  /** The paths to check: some folders, or a single file. */
  roots: readonly string[];
  options: Omit<Options, "paths" | "contents" | "onLibraryProblem">;
  /** False leaves out the `libraries` of each photonc.json. */
  isTrusted: boolean;
  /** The unsaved texts as they are now. */
  texts: ReadonlyMap<string, Content>;
  /** Called when an internal error of photonc leaves a file unchecked. */
  onFault: (error: InternalError) => void;
}

/** The outcome of checking every file once. */
interface Pass {
  results: FileResult[];
  findings: ReportedFinding[];
  byPath: Map<string, Diagnostic[]>;
}

/** Only a full pass frees the cached results of earlier texts, so one is made at least this often. */
const MOST_EDITS_BETWEEN_PASSES = 20;

async function membersOf(workspace: Workspace): Promise<ProjectFile[] | UsageError> {
  try {
    return await workspace.projectFiles();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return error instanceof NothingToCheck ? [] : error;
  }
}

export class LiveCheck {
  readonly workspace: Workspace;
  /** Why a root cannot be checked, such as a mistake in its photonc.json. */
  obstacles: ReadonlyMap<string, UsageError> = new Map();
  /** The libraries of the working folder. They are known even when there is no file to check. */
  libraries: LibraryStores | undefined;
  /** The libraries and the game folder that could not be used when files were last searched for. */
  libraryProblems: readonly LibraryProblem[] = [];
  private reportedProblems: LibraryProblem[] = [];
  /** Searches for files share `paths`, so each waits for the one before it. */
  private lastSearch: Promise<unknown> = Promise.resolve();
  /** For each file that an internal error has left unchecked, the message to show. */
  private readonly faults = new Map<string, string>();
  private readonly paths: string[] = [];
  private members: Promise<ProjectFile[]> | undefined;
  private pass: Pass | undefined;
  /** The paths of the files that were edited since `pass`. */
  private readonly edited = new Set<string>();
  private editsSincePass = 0;
  private revision = 0;

  constructor(private readonly setup: LiveCheckSetup) {
    this.workspace = this.newWorkspace(this.paths);
  }

  /** Whether a file has changed since the last full pass. */
  get isOutdated(): boolean {
    return !this.pass || this.edited.size > 0;
  }

  /** Whether a full pass is due even though the typing has not stopped. */
  get isOverdue(): boolean {
    return this.editsSincePass >= MOST_EDITS_BETWEEN_PASSES;
  }

  covers(path: string): boolean {
    return this.setup.roots.some((root) => isInside(root, path));
  }

  obstacleTo(path: string): string | undefined {
    return [...this.obstacles].find(([root]) => isInside(root, path))?.[1].message ?? this.faults.get(path);
  }

  /** Takes a file's new unsaved text from `texts`, or its saved one when it is no longer there. */
  edit(path: string): void {
    const [before, after] = [this.workspace.overlayAt(path), this.setup.texts.get(path)];
    if (before === after) return;
    const isOpenedOrClosed = before === undefined || after === undefined;
    const isNewOrGone = isOpenedOrClosed && !this.setup.host.files.stat(path);
    this.workspace.edit([[path, after]]);
    // The list of files to check can change when a file is opened or closed, since a new file is opened before the
    // watcher reports it. Outside Photon 2's library folders it also depends on the file's text.
    if (isOpenedOrClosed || kindLoadedFrom(dirname(path)) === undefined) this.members = undefined;
    if (isNewOrGone || !path.endsWith(".lua")) this.pass = undefined;
    this.edited.add(path);
    this.editsSincePass++;
    this.revision++;
  }

  /**
   * Takes note of paths that changed on the disk. Returns false when the check never read or looked for any of them.
   */
  changed(paths: readonly string[]): boolean {
    const { kindOf, list, source, facts } = this.workspace.files;
    const listed = new Set(list.keys());
    // A folder that is moved or deleted is reported by its own path alone, so the folders above what was read count too.
    const read = new Set<string>();
    for (const path of [...listed, ...kindOf.keys(), ...source.keys(), ...facts.keys()])
      for (let current = path; !read.has(current); current = dirname(current)) read.add(current);
    const isReached = (path: string): boolean =>
      read.has(path) ||
      [...upwardsFrom(path)].some((current) => listed.has(current) && !path.includes("/.", current.length));
    if (!paths.some(isReached)) return false;
    this.workspace.files.changed(paths);
    this.members = this.pass = undefined;
    this.revision++;
    return true;
  }

  async open(path: string): Promise<OpenFile | undefined> {
    return openFile(this.workspace, await this.currentMembers(), path);
  }

  /** A file of a library, which is no member of the workspace, as the first project that uses the library sees it. */
  async openInLibrary(path: string): Promise<OpenFile | undefined> {
    const members = await this.currentMembers();
    for (const project of new Set(members.map((member) => member.project))) {
      const addon = project.addons.find(({ isLibrary, store }) => isLibrary && isInside(store.root, path));
      const source = addon?.store.sourceAt(path);
      if (!addon || !source) continue;
      const analysis = project.analyser.file(project.catalogue.load(addon, source));
      return new OpenFile(analysis, project, this.workspace, members);
    }
    return undefined;
  }

  /**
   * One file's findings, and the diagnostics that `check` prints for them. While only that file is edited, the other
   * files are not checked again.
   */
  async findingsIn(path: string): Promise<{ findings: ReportedFinding[]; diagnostics: Diagnostic[] }> {
    const pass = (await this.passAfterEdit(path)) ?? (await this.everything());
    const findings = pass?.findings.filter(({ at }) => at.source.path === path) ?? [];
    return { findings, diagnostics: pass?.byPath.get(path) ?? [] };
  }

  /** Checks every file. It calls `pause` between files, and gives up if anything has changed meanwhile. */
  async everything(pause?: () => Promise<void>): Promise<Pass | undefined> {
    if (!this.isOutdated) return this.pass;
    const { revision } = this;
    // Searching for the files again keeps what the search reads from being swept out of the cache.
    this.members = undefined;
    const results: FileResult[] = [];
    for (const member of await this.currentMembers()) {
      await pause?.();
      if (pause && (revision !== this.revision || !this.isOutdated)) return undefined;
      results.push(...this.resultOf(member));
    }
    const pass = this.passOf(results, newFindingsOf(results.map(fileReportOf), this.workspace).findings);
    if (revision !== this.revision) return pass;
    this.workspace.files.cache.sweep();
    this.edited.clear();
    this.editsSincePass = 0;
    return (this.pass = pass);
  }

  /** The result of every file if some files had these texts. Other requests never see the texts. */
  async dryRun(texts: Texts): Promise<FileResult[]> {
    const members = (await this.currentMembers()).filter(({ found }) => !this.faults.has(found.path));
    return dryRun(this.workspace, members, texts);
  }

  /**
   * Checks only the edited file again. Undefined when other files could add to its findings, so a full pass is needed.
   */
  private async passAfterEdit(path: string): Promise<Pass | undefined> {
    const { pass, edited } = this;
    if (!pass || edited.size !== 1 || !edited.has(path) || this.isOverdue) return undefined;
    const member = (await this.currentMembers()).find(({ found }) => found.path === path);
    const includesFile = (result: FileResult): boolean =>
      result.path !== path &&
      result.status !== "unreadable" &&
      result.analysis.file.includes.some((source) => source.path === path);
    if (!member || pass.results.some(includesFile)) return undefined;
    const results = this.resultOf(member);
    const inFile = newFindingsOf(results.map(fileReportOf), this.workspace).findings;
    // Some rules give one finding for the whole run, at the first place that they apply to.
    const oncePerRun = pass.findings.filter(({ rule, at }) => rule.onceARun && at.source.path !== path);
    return this.passOf(results, inFile.some(({ rule }) => rule.onceARun) ? [...inFile, ...oncePerRun] : inFile);
  }

  private passOf(results: FileResult[], findings: ReportedFinding[]): Pass {
    const { cwd } = this.workspace;
    const byPath = groupBy(toDiagnostics(findings, cwd, EDITOR_ADVICE), ({ file }) => resolve(cwd, file));
    return { results, findings, byPath };
  }

  private resultOf(member: ProjectFile): FileResult[] {
    this.faults.delete(member.found.path);
    try {
      return [this.workspace.resultOf(member)];
    } catch (error) {
      if (!(error instanceof InternalError)) throw error;
      this.faults.set(member.found.path, `photonc met a fault of its own in ${error.file}: ${error.message}`);
      this.setup.onFault(error);
      return [];
    }
  }

  private currentMembers(): Promise<ProjectFile[]> {
    this.members ??= this.lastSearch.then(() => this.search());
    this.lastSearch = this.members.catch(() => undefined);
    return this.members;
  }

  private async search(): Promise<ProjectFile[]> {
    const roots = this.setup.roots.filter((root) => this.workspace.files.kindOf(root));
    const obstacles = new Map<string, UsageError>();
    this.reportedProblems = [];
    let members = await this.membersIn(roots);
    if (members instanceof UsageError) {
      // A mistake in one folder leaves the others checked.
      for (const root of roots) {
        const alone = roots.length > 1 ? await membersOf(this.newWorkspace([root])) : members;
        if (alone instanceof UsageError) obstacles.set(root, alone);
      }
      members = await this.membersIn(roots.filter((root) => !obstacles.has(root)));
    }
    this.obstacles = obstacles;
    this.libraries = await this.workspace.librariesIn(this.workspace.cwd);
    this.libraryProblems = this.reportedProblems;
    if (members instanceof UsageError) throw members;
    return members;
  }

  private async membersIn(roots: readonly string[]): Promise<ProjectFile[] | UsageError> {
    this.paths.splice(0, Infinity, ...roots);
    return roots.length > 0 ? membersOf(this.workspace) : [];
  }

  private newWorkspace(paths: readonly string[]): Workspace {
    const { host, options, texts, isTrusted } = this.setup;
    // Dry runs of fixes compare statements, so those are kept.
    const workspace = new Workspace(
      host,
      { ...options, paths, onLibraryProblem: (problem) => void this.reportedProblems.push(problem) },
      { repeats: true, usesBaselines: true, keepsStatements: true, ignoresConfiguredLibraries: !isTrusted },
    );
    workspace.edit(texts);
    return workspace;
  }
}
