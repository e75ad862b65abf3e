// A check that stays up to date while files are edited.
import type { Rated } from "../checker/finding.js";
import { groupBy } from "../base/collections.js";
import { InternalError, UsageError } from "../base/errors.js";
import { EDITOR_ADVICE } from "../diagnostics/library-advice.js";
import { dryRun, type Texts } from "../edits/dry-run.js";
import type { Host } from "../files/host.js";
import type { Content } from "../files/overlay.js";
import { dirname, isInside, resolve, upwardsFrom } from "../files/paths.js";
import { toDiagnostics } from "../project/diagnostics.js";
import { kindLoadedFrom, NothingToCheck } from "../project/discover.js";
import type { LibraryStores } from "../project/libraries.js";
import type { LibraryProblem } from "../project/library-problem.js";
import type { Options } from "../project/options.js";
import type { Diagnostic } from "../project/report.js";
import { newFindingsOf } from "../project/reporting.js";
import type { FileResult } from "../project/results.js";
import { fileReportOf } from "../project/file-report.js";
import { type ProjectFile, Workspace } from "../project/workspace.js";
import { type OpenFile, openFile, openLibraryFile } from "./open-file.js";

export interface LiveCheckSetup {
  host: Host;
  /** Folders, or one file. */
  roots: readonly string[];
  options: Omit<Options, "paths" | "contents" | "onLibraryProblem">;
  /** False leaves out the `libraries` of each photonc.json. */
  isTrusted: boolean;
  /** The unsaved texts as they are now. */
  texts: ReadonlyMap<string, Content>;
  /** Told of a fault of ours that has cost one file its findings. */
  onFault: (error: InternalError) => void;
}

/** Every file's findings at one moment. */
interface Pass {
  results: FileResult[];
  findings: Rated[];
  byPath: Map<string, Diagnostic[]>;
}

/** Only a whole pass lets go of the results for earlier texts, so one is made at least this often. */
const MOST_EDITS_BETWEEN_PASSES = 20;

async function membersOf(workspace: Workspace): Promise<ProjectFile[] | UsageError> {
  try {
    return await workspace.members();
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
  /** The libraries and the game folder that the last search went on without. */
  libraryProblems: readonly LibraryProblem[] = [];
  private reportedProblems: LibraryProblem[] = [];
  /** Searches share `paths`, so each waits for the one before it. */
  private lastSearch: Promise<unknown> = Promise.resolve();
  /** The files that a fault of ours has left unchecked. */
  private readonly faults = new Map<string, string>();
  private readonly paths: string[] = [];
  private members: Promise<ProjectFile[]> | undefined;
  private pass: Pass | undefined;
  /** What has been edited since `pass`. */
  private readonly edited = new Set<string>();
  private editsSincePass = 0;
  private revision = 0;

  constructor(private readonly setup: LiveCheckSetup) {
    this.workspace = this.newWorkspace(this.paths);
  }

  /** Whether `everything` has work to do. */
  get isOutdated(): boolean {
    return !this.pass || this.edited.size > 0;
  }

  /** Whether a pass can wait no longer for the typing to stop. */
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
    const [before, after] = [this.workspace.standIn(path), this.setup.texts.get(path)];
    if (before === after) return;
    const isOpenedOrClosed = before === undefined || after === undefined;
    const isNewOrGone = isOpenedOrClosed && !this.setup.host.files.stat(path);
    this.workspace.edit([[path, after]]);
    // Whether a file in a library folder is checked does not depend on its text. But one that was just made is
    // opened before the watcher tells of it.
    if (isOpenedOrClosed || kindLoadedFrom(dirname(path)) === undefined) this.members = undefined;
    if (isNewOrGone || !path.endsWith(".lua")) this.pass = undefined;
    this.edited.add(path);
    this.editsSincePass++;
    this.revision++;
  }

  /** Says what has changed on the disk. False when none of it was read or looked for. */
  changed(paths: readonly string[]): boolean {
    const { kindOf, list, source, facts } = this.workspace.files;
    const listed = new Set(list.keys());
    // A folder that is moved or deleted is reported by its own path alone, so the folders above what was read count too.
    const read = new Set<string>();
    for (const path of [...listed, ...kindOf.keys(), ...source.keys(), ...facts.keys()])
      for (let one = path; !read.has(one); one = dirname(one)) read.add(one);
    const isReached = (path: string): boolean =>
      read.has(path) || [...upwardsFrom(path)].some((one) => listed.has(one) && !path.includes("/.", one.length));
    if (!paths.some(isReached)) return false;
    this.workspace.files.changed(paths);
    this.members = this.pass = undefined;
    this.revision++;
    return true;
  }

  async open(path: string): Promise<OpenFile | undefined> {
    return openFile(this.workspace, await this.currentMembers(), path);
  }

  async openInLibrary(path: string): Promise<OpenFile | undefined> {
    return openLibraryFile(this.workspace, await this.currentMembers(), path);
  }

  /**
   * The findings that lie in one file, before repeats are grouped, and what `check` reports of them. While only that
   * file is edited, the others keep the findings of the last pass.
   */
  async findingsIn(path: string): Promise<{ findings: Rated[]; diagnostics: Diagnostic[] }> {
    const pass = (await this.passWith(path)) ?? (await this.everything());
    const findings = pass?.findings.filter(({ at }) => at.source.path === path) ?? [];
    return { findings, diagnostics: pass?.byPath.get(path) ?? [] };
  }

  /** Checks every file. It calls `pause` between files, and gives up if anything has changed meanwhile. */
  async everything(pause?: () => Promise<void>): Promise<Pass | undefined> {
    if (!this.isOutdated) return this.pass;
    const { revision } = this;
    // Searching again marks what the search reads as still wanted.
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

  /** Every file's result if some had other texts. Nothing else ever sees those. */
  async dryRun(texts: Texts): Promise<FileResult[]> {
    const members = (await this.currentMembers()).filter(({ found }) => !this.faults.has(found.path));
    return dryRun(this.workspace, members, texts);
  }

  /** The last pass with one file checked anew. Undefined when that would not tell all about the file. */
  private async passWith(path: string): Promise<Pass | undefined> {
    const { pass, edited } = this;
    if (!pass || edited.size !== 1 || !edited.has(path) || this.isOverdue) return undefined;
    const member = (await this.currentMembers()).find(({ found }) => found.path === path);
    const reaches = (result: FileResult): boolean =>
      result.path !== path &&
      result.status !== "unreadable" &&
      result.analysis.file.includes.some((source) => source.path === path);
    if (!member || pass.results.some(reaches)) return undefined;
    const results = this.resultOf(member);
    const own = newFindingsOf(results.map(fileReportOf), this.workspace).findings;
    // Some rules give one finding for the whole run, at the first place that they apply to.
    const shared = pass.findings.filter(({ rule, at }) => rule.onceARun && at.source.path !== path);
    return this.passOf(results, own.some(({ rule }) => rule.onceARun) ? [...own, ...shared] : own);
  }

  private passOf(results: FileResult[], findings: Rated[]): Pass {
    const { cwd } = this.workspace;
    return {
      results,
      findings,
      byPath: groupBy(toDiagnostics(findings, cwd, EDITOR_ADVICE), ({ file }) => resolve(cwd, file)),
    };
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
    // The guard of fixes reads the statements.
    const workspace = new Workspace(
      host,
      { ...options, paths, onLibraryProblem: (problem) => void this.reportedProblems.push(problem) },
      { repeats: true, usesBaselines: true, keepsStatements: true, ignoresConfiguredLibraries: !isTrusted },
    );
    workspace.edit(texts);
    return workspace;
  }
}
