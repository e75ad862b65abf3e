// Which baseline each file is checked under.
import { SettingsError } from "../base/errors.js";
import type { FileFacts } from "../files/file-system.js";
import { dirname, isInside, join, shownPath, upwardsFrom } from "../files/paths.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { addonRootOf } from "./addon.js";
import { type Baseline, BASELINE_NAME } from "./baseline.js";
import type { Config } from "./config.js";
import type { BaselineFile } from "./read-baseline.js";

export class Baselines {
  private readonly known = new WeakMap<FileFacts, BaselineFile>();

  constructor(
    private readonly files: TrackedFiles,
    private readonly cwd: string,
  ) {}

  /** Beside the configuration. Without one, the nearest that there is, or else where a configuration would go. */
  pathFor(file: string, config: Config): string {
    if (config.path !== undefined) return join(dirname(config.path), BASELINE_NAME);
    const nearest = [...upwardsFrom(dirname(file))].find((folder) => this.files.facts(join(folder, BASELINE_NAME)));
    return join(nearest ?? addonRootOf(file) ?? (isInside(this.cwd, file) ? this.cwd : dirname(file)), BASELINE_NAME);
  }

  /** Undefined when there is no such file. */
  async read(path: string): Promise<BaselineFile | undefined> {
    const facts = this.files.facts(path);
    if (!facts) return undefined;
    const file = this.known.get(facts) ?? (await import("./read-baseline.js")).readBaseline(this.files, path);
    this.known.set(facts, file);
    return file;
  }

  /** It rejects when the file is there and cannot be used. */
  async at(path: string): Promise<Baseline | undefined> {
    const file = await this.read(path);
    if (!file || file.ok) return file?.value;
    const remedy = file.isReplaceable
      ? "photonc check --write-baseline writes it anew"
      : "--no-baseline checks without it";
    throw new SettingsError(`cannot read ${shownPath(this.cwd, path)}: ${file.reason}\n${remedy}`, path);
  }
}
