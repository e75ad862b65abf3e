// A file that an editor asks about. Offsets in `ide/` count the bytes of a `Source`, and texts for people are decoded.
import type { AddonView } from "../checker/rule.js";
import type { Source } from "../base/source.js";
import { dirname } from "../files/paths.js";
import type { Kind } from "../photon/kinds.js";
import type { Analysis } from "../project/analysis.js";
import type { AssetFinder } from "../project/asset-finder.js";
import { kindLoadedFrom } from "../project/discover.js";
import type { Project } from "../project/project.js";
import { analysesOf, type FileResult } from "../project/results.js";
import type { ProjectFile, Workspace } from "../project/workspace.js";
import { NameIndex } from "../resolver/names/name-index.js";

function namesIn(analyses: readonly Analysis[]): NameIndex {
  const units = analyses.flatMap((analysis) => analysis.units);
  const components = units
    .flatMap(({ vehicle, checked }) => (vehicle ? [] : checked))
    .map(({ component }) => component);
  const vehicles = units.flatMap(({ vehicle }) => vehicle ?? []);
  return new NameIndex(components, vehicles);
}

/** A checked file, valid until any file changes. Whatever needs the whole workspace is computed on demand. */
export class OpenFile {
  readonly source: Source;
  private ownNames?: NameIndex;
  private results?: FileResult[];

  constructor(
    readonly analysis: Analysis,
    readonly project: Project,
    readonly workspace: Workspace,
    readonly members: readonly ProjectFile[],
    readonly view: AddonView & AssetFinder = project.viewFrom(analysis.file),
  ) {
    this.source = analysis.file.source;
  }

  /** The kind of thing that Photon 2 loads from this file's folder. */
  get kind(): Kind | undefined {
    return kindLoadedFrom(dirname(this.source.path));
  }

  /** The same file with another analysis, such as that of its draft. */
  readAs(analysis: Analysis): OpenFile {
    return new OpenFile(analysis, this.project, this.workspace, this.members, this.view);
  }

  /** The names of this file and of all that it builds on. */
  get names(): NameIndex {
    return (this.ownNames ??= namesIn([this.analysis]));
  }

  /** The result of every file of the workspace. */
  allResults(): FileResult[] {
    return (this.results ??= this.members.map((member) => this.workspace.resultOf(member)));
  }

  /** The names of every file of the workspace, and of all that they build on. */
  allNames(): NameIndex {
    return namesIn([...new Set([this.analysis, ...analysesOf(this.allResults())])]);
  }
}

/** Undefined for a file that photonc does not check, or cannot read. */
export function openFile(workspace: Workspace, members: readonly ProjectFile[], path: string): OpenFile | undefined {
  const member = members.find(({ found }) => found.path === path);
  const result = member && workspace.resultOf(member);
  if (!result || result.status === "unreadable") return undefined;
  return new OpenFile(result.analysis, result.project, workspace, members);
}
