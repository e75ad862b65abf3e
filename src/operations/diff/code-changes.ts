// Reports changed code that the comparison of declarations does not cover, so that "No changes" is never a guess.
// A file whose run is known in full is compared by its side effects, and any other file token by token.
import type { Finding } from "../../checker/finding.js";
import { namedPosition } from "../../checker/rules/keys/named-position.js";
import { numberingGap } from "../../checker/rules/keys/numbering-gap.js";
import { unknownKey } from "../../checker/rules/keys/unknown-key.js";
import { wrongType } from "../../checker/rules/keys/wrong-type.js";
import { memoized } from "../../base/budget.js";
import { lineOf, type Span } from "../../base/source.js";
import { count, decode } from "../../base/text.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import { ranCompletely } from "../../loader/library-file.js";
import { allFindings } from "../../project/analysis.js";
import { type ChangeDetail, emptyChange, type LibraryChange } from "./types.js";
import { tryWithinLimits, isSame, onBoth, pairUp, type Side, type Sides } from "./differences.js";
import { type CodeFile, keyOf, placeOf } from "./definitions.js";
import { sideEffectsOf, dataKey } from "./side-effects.js";
import { type CodeToken, type Hunk, hunksBetween, tokenKey, tokensIn } from "./tokens.js";
import { cut } from "./wording.js";

/** These rules find data that Photon 2 ignores. A compiled form may omit such data, and so hide a change to it. */
const SKIPPED_DATA = new Set([namedPosition, numberingGap, unknownKey, wrongType]);

const effectsIn = memoized(({ analysis }: CodeFile) => {
  const { file } = analysis ?? {};
  const machine = file && ranCompletely(file) && file.declarations.length > 0 ? file.machine : undefined;
  return file && machine?.log.errors.length === 0 ? tryWithinLimits(() => sideEffectsOf(file, machine)) : undefined;
});

/** Whether a file does nothing beyond its declarations and known side effects. Suppressed findings count too. */
function isFullyAnalysed(code: CodeFile): boolean {
  const { analysis, definitions } = code;
  if (!analysis || !effectsIn(code)?.isComplete) return false;
  const { declarations, unregistered, machine } = analysis.file;
  // The effect of a branch that was not run depends on all the code around it.
  if (machine?.log.statements.some(({ conditional }) => conditional)) return false;
  const mayHideData = ({ rule }: Finding): boolean =>
    SKIPPED_DATA.has(rule) || (rule.level === "error" && !rule.isAboutModels);
  return (
    definitions.length === declarations.length && unregistered.length === 0 && !allFindings(analysis).some(mayHideData)
  );
}

const isBuilt = ({ source }: CodeFile): boolean => source.text.startsWith(BUILT_HEADER);

class CodeComparison {
  /** The changes found so far, by `keyOf`. Comparing files adds to them. */
  readonly changes: Map<string, LibraryChange>;
  /** Lines that a change or an error already points to, as "side line file". */
  private readonly reportedLines = new Set<string>();

  constructor(
    changes: readonly LibraryChange[],
    private readonly roots: Sides<string>,
  ) {
    this.changes = new Map(changes.map((change, i) => [change.kind === "material" ? `${i}` : keyOf(change), change]));
    for (const { details, newErrors, fixedErrors, ...change } of changes) {
      const whole = change.change === "changed" ? [] : { ...change, side: change.change === "added" ? "new" : "old" };
      const errors = [
        ...newErrors.map((error) => ({ ...error, side: "new" })),
        ...fixedErrors.map((error) => ({ ...error, side: "old" })),
      ];
      for (const { side, line, file } of [whole, details, errors].flat())
        this.reportedLines.add(`${side} ${line} ${file}`);
    }
  }

  compare(files: Sides<readonly CodeFile[]>): void {
    const { pairs, removed, added } = pairUp(
      files,
      ({ file }) => file,
      ({ file }) => file.toLowerCase(),
      (code) => (code.definitions[0] ? keyOf(code.definitions[0]) : code),
    );
    // Declarations may move to files of their own, as `build` moves them, and take side effects along.
    const effectKeys = (list: readonly CodeFile[]): Set<string> =>
      new Set(list.flatMap((code) => effectsIn(code)?.effects.map(tokenKey) ?? []));
    const moved = onBoth({ old: removed, new: added }, effectKeys);
    for (const pair of pairs) this.comparePair(pair, moved);
    for (const [side, list, others] of [
      ["old", removed, files.new],
      ["new", added, files.old],
    ] as const) {
      const known = list.length > 0 ? effectKeys(others) : new Set<string>();
      const built = new Set(others.filter(isBuilt).flatMap(({ definitions }) => definitions.map(keyOf)));
      for (const code of list) this.compareUnpaired(code, side, known, built);
    }
  }

  private comparePair(pair: Sides<CodeFile>, moved: Sides<Set<string>>): void {
    const texts = onBoth(pair, ({ source, analysis }) =>
      [source, ...(analysis?.file.includes ?? [])].map(({ text }) => text),
    );
    if (isSame(texts.old, texts.new)) return;
    const [old, now] = [effectsIn(pair.old), effectsIn(pair.new)];
    // Code that `build` drops is no change, unless the built file has since gained such code itself.
    const [built, original] = isBuilt(pair.new) ? [now, old] : [old, now];
    const effectsSuffice =
      (isBuilt(pair.old) !== isBuilt(pair.new) && (built?.isComplete === true || !original?.isComplete)) ||
      (isFullyAnalysed(pair.old) && isFullyAnalysed(pair.new) && !this.hasUnreportedData(pair));
    if (!old || !now || !effectsSuffice)
      return this.report(pair.new, hunksBetween(onBoth(pair, ({ source }) => tokensIn(source))));
    const unmoved = (effects: CodeToken[][], others: CodeToken[][], elsewhere: Set<string>): CodeToken[] => {
      const here = new Set(others.map(tokenKey));
      return effects.filter((effect) => here.has(tokenKey(effect)) || !elsewhere.has(tokenKey(effect))).flat();
    };
    const before = unmoved(old.effects, now.effects, moved.new);
    const after = unmoved(now.effects, old.effects, moved.old);
    this.report(pair.new, hunksBetween({ old: before, new: after }));
  }

  /** Whether a declaration's data differs with no cause reported, as when JSON drops or rounds the difference. */
  private hasUnreportedData(pair: Sides<CodeFile>): boolean {
    const definitions = onBoth(pair, (code) => code.definitions);
    return pairUp(definitions, keyOf).pairs.some((sides) => {
      if (this.changes.get(keyOf(sides.new))?.details.length) return false;
      const tables = tryWithinLimits(() => onBoth(sides, dataKey));
      return !tables || tables.old !== tables.new;
    });
  }

  /** For a file on one side only. `known` holds the other side's effects, and `built` its built components' keys. */
  private compareUnpaired(code: CodeFile, side: Side, known: Set<string>, built: Set<string>): void {
    const change = side === "new" ? "added" : "removed";
    const keys = code.definitions.map(keyOf);
    if (keys.length > 0 && keys.every((key) => this.changes.get(key)?.change === change)) return;
    const effectsSuffice = isBuilt(code) || keys.some((key) => built.has(key)) || isFullyAnalysed(code);
    const effects = effectsSuffice ? effectsIn(code)?.effects : undefined;
    if (effects) {
      const unmatched = effects.filter((effect) => !known.has(tokenKey(effect)));
      const hunks = unmatched.map((tokens) => ({ old: [], new: [], [side]: tokens, beside: [] }));
      return this.report(code, hunks);
    }
    const [first] = tokensIn(code.source);
    const name = { kind: "file", name: code.file } as const;
    if (first) this.changes.set(keyOf(name), emptyChange(name, change, placeOf(first.at, this.roots[side])));
  }

  private isReported(tokens: readonly CodeToken[], side: Side): boolean {
    return tokens.some(({ at }) =>
      this.reportedLines.has(`${side} ${lineOf(at)} ${placeOf(at, this.roots[side]).file}`),
    );
  }

  /** Adds one detail for each run of changed lines: to the file's declaration if it has just one, else to the file. */
  private report({ file, definitions }: CodeFile, hunks: readonly Hunk[]): void {
    const runs: { at: Span; side: Side; last: number }[] = [];
    for (const hunk of hunks) {
      const side = hunk.new.length > 0 ? "new" : "old";
      const [first] = hunk[side];
      const sharesLine = side === "old" && hunk.old.every(({ at }) => first && lineOf(at) === lineOf(first.at));
      if (this.isReported(hunk.old, "old") || this.isReported(sharesLine ? hunk.beside.slice(0, 1) : hunk.new, "new"))
        continue;
      for (const { at } of hunk[side]) {
        const [line, run] = [lineOf(at), runs.at(-1)];
        if (run?.side === side && run.at.source === at.source && line >= lineOf(run.at) && line <= run.last + 1)
          run.last = Math.max(run.last, line);
        else runs.push({ at, side, last: line });
      }
    }
    const details = new Map(
      runs.map(({ at, side, last }): [string, ChangeDetail] => {
        const place = placeOf(at, this.roots[side]);
        const more = last > place.line ? ` (and ${count(last - place.line, "more line")})` : "";
        const text = cut(decode(at.source.lineBytes(place.line).slice(0, 1000)).trim().replaceAll("\t", " "));
        const message = `code ${side === "new" ? "has changed" : "is gone"}, and its effect was not compared: ${text}${more}`;
        return [`${side} ${place.line} ${place.file}`, { topic: "other", message, ...place, side, breaking: false }];
      }),
    );
    const [first] = details.values();
    if (!first) return;
    const [only] = definitions.length === 1 ? definitions : [];
    const name = only ?? ({ kind: "file", name: file } as const);
    const change =
      this.changes.get(keyOf(name)) ??
      emptyChange(name, "changed", { file, line: only ? lineOf(only.at) : first.line });
    if (only && !this.changes.has(keyOf(name))) change.hasErrors = { old: only.hasErrors, new: only.hasErrors };
    change.details = [...change.details, ...details.values()].sort(
      (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line,
    );
    this.changes.set(keyOf(name), change);
  }
}

/** Returns `changes`, extended by all differing code that they do not already point to. */
export function withCodeChanges(
  changes: readonly LibraryChange[],
  files: Sides<readonly CodeFile[]>,
  roots: Sides<string>,
): LibraryChange[] {
  const comparison = new CodeComparison(changes, roots);
  comparison.compare(files);
  return [...comparison.changes.values()];
}
