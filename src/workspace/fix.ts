import { realpathSync } from "node:fs";
import { groupBy } from "../diagnostics/collections.js";
import type { Fix } from "../diagnostics/finding.js";
import { reportOf } from "./check.js";
import { findingsOf } from "./findings.js";
import type { Options } from "./options.js";
import { shownPath } from "./paths.js";
import type { Report } from "./report.js";
import { Session } from "./session.js";
import { writeWhole } from "./write.js";

export interface FixedFile {
  /** From the current folder, with slashes. */
  file: string;
  before: Uint8Array;
  after: Uint8Array;
}

export interface FixOptions extends Options {
  /** Works the changes out and writes nothing. */
  dryRun?: boolean | undefined;
}

/** One fix can bring the next mistake to light. */
const MOST_ROUNDS = 50;

/** Only the bytes of each word change, so the encoding, line ends and comments stay. Fixes that disagree are left out. */
function applied(text: string, fixes: Fix[]): string {
  const agreed = [...groupBy(fixes, ({ at }) => at.start).values()]
    .flatMap(([first, ...rest]) =>
      first && rest.every((other) => other.text === first.text && other.at.end === first.at.end) ? [first] : [],
    )
    .sort((a, b) => a.at.start - b.at.start);
  let result = "";
  let copied = 0;
  for (const { at, text: replacement } of agreed) {
    if (at.start < copied) continue;
    result += text.slice(copied, at.start) + replacement;
    copied = at.end;
  }
  return result + text.slice(copied);
}

/** Mends what has exactly one right answer. The report holds what is left. */
export async function fix(options: FixOptions = {}): Promise<{ fixed: FixedFile[]; report: Report }> {
  const session = new Session(options, { repeats: true });
  const unsaved = new Set(session.overlay.keys());
  const originals = new Map<string, string>();
  let results = await session.run();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const given = new Set(results.map(({ path }) => path));
    const fixes = results
      .flatMap(findingsOf)
      .flatMap((finding) => finding.fix ?? [])
      .filter(({ at }) => given.has(at.source.path));
    const changes = [...groupBy(fixes, ({ at }) => at.source)]
      .map(([source, all]) => ({ source, text: applied(source.text, all) }))
      .filter(({ source, text }) => text !== source.text);
    if (changes.length === 0) break;
    for (const { source, text } of changes) {
      if (!originals.has(source.path)) originals.set(source.path, source.text);
      session.overlay.set(source.path, text);
    }
    results = await session.run();
  }
  const fixed = [...originals].map(([path, before]) => {
    const after = Buffer.from(session.overlay.get(path) ?? before, "latin1");
    if (!options.dryRun && !unsaved.has(path)) writeWhole(realpathSync(path), after);
    return { file: shownPath(session.cwd, path), before: Buffer.from(before, "latin1"), after };
  });
  return { fixed, report: reportOf(results, session.cwd) };
}
