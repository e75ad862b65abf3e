// The code that differs between two sides, and whose effect no other comparison covers. A file whose run is known in full
// is compared by its side effects, and any other file token by token.
import { namedPosition } from "../../checker/rules/keys/named-position.js";
import { numberingGap } from "../../checker/rules/keys/numbering-gap.js";
import { unknownKey } from "../../checker/rules/keys/unknown-key.js";
import { wrongType } from "../../checker/rules/keys/wrong-type.js";
import { memoized } from "../../base/budget.js";
import { lineOf, type Span } from "../../diagnostics/source.js";
import { count, decode } from "../../base/text.js";
import { shownPath } from "../../files/paths.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import { ranWhole } from "../../loader/library-file.js";
import { allFindings } from "../../project/analysis.js";
import { type ChangeDetail, emptyChange, type LibraryChange } from "./changes.js";
import { ifPossible, isSame, onBoth, pairUp, type Sides } from "./differences.js";
import { type CodeFile, keyOf } from "./definitions.js";
import { sideEffectsOf, spellingOfData } from "./side-effects.js";
import { type CodeToken, type Hunk, hunksBetween, spelling, tokensIn } from "./tokens.js";
import { cut } from "./wording.js";

/** These find what Photon 2 passes over, and what a compiled form may therefore leave out. */
const SKIPPED_DATA = new Set([namedPosition, numberingGap, unknownKey, wrongType]);

const effectsIn = memoized(({ analysis }: CodeFile) => {
  const { file } = analysis ?? {};
  const machine = file && ranWhole(file) && file.declarations.length > 0 ? file.machine : undefined;
  return file && machine?.log.errors.length === 0 ? ifPossible(() => sideEffectsOf(file, machine)) : undefined;
});

/** Whether its declarations and its side effects are all that a file does. Suppressed findings count too. */
function isUnderstood(code: CodeFile): boolean {
  const { analysis, holdings } = code;
  if (!analysis || !effectsIn(code)?.isComplete) return false;
  const { declarations, unregistered, machine } = analysis.file;
  // What a branch that was not run does depends on all the code around it.
  if (machine?.log.statements.some(({ conditional }) => conditional)) return false;
  const isFault = ({ rule }: ReturnType<typeof allFindings>[number]): boolean =>
    SKIPPED_DATA.has(rule) || (rule.level === "error" && !rule.isAboutModels);
  return holdings.length === declarations.length && unregistered.length === 0 && !allFindings(analysis).some(isFault);
}

const isBuilt = ({ source }: CodeFile): boolean => source.text.startsWith(BUILT_HEADER);

class CodeComparison {
  /** The changes that there were before, by their keys, and those that code adds. */
  readonly changes: Map<string, LibraryChange>;
  /** The lines at which a change is already told. */
  private readonly told = new Set<string>();

  constructor(
    changes: readonly LibraryChange[],
    private readonly roots: Sides<string>,
  ) {
    this.changes = new Map(changes.map((change, i) => [change.kind === "material" ? `${i}` : keyOf(change), change]));
    for (const { details, newErrors, fixedErrors, ...change } of changes) {
      const own = change.change === "changed" ? [] : { ...change, side: change.change === "added" ? "new" : "old" };
      const errors = [
        ...newErrors.map((error) => ({ ...error, side: "new" })),
        ...fixedErrors.map((error) => ({ ...error, side: "old" })),
      ];
      for (const { side, line, file } of [own, details, errors].flat()) this.told.add(`${side} ${line} ${file}`);
    }
  }

  compare(files: Sides<readonly CodeFile[]>): void {
    const { pairs, removed, added } = pairUp(
      files,
      ({ file }) => file,
      ({ file }) => file.toLowerCase(),
      (code) => (code.holdings[0] ? keyOf(code.holdings[0]) : code),
    );
    // Declarations may move to files of their own, as `build` moves them, and take side effects along.
    const spellings = (list: readonly CodeFile[]): Set<string> =>
      new Set(list.flatMap((code) => effectsIn(code)?.effects.map(spelling) ?? []));
    const moved = onBoth({ old: removed, new: added }, spellings);
    for (const pair of pairs) this.pair(pair, moved);
    for (const [side, list, others] of [
      ["old", removed, files.new],
      ["new", added, files.old],
    ] as const) {
      const known = list.length > 0 ? spellings(others) : new Set<string>();
      const built = new Set(others.filter(isBuilt).flatMap(({ holdings }) => holdings.map(keyOf)));
      for (const code of list) this.single(code, side, known, built);
    }
  }

  private pair(pair: Sides<CodeFile>, moved: Sides<Set<string>>): void {
    const texts = onBoth(pair, ({ source, analysis }) =>
      [source, ...(analysis?.file.includes ?? [])].map(({ text }) => text),
    );
    if (isSame(texts.old, texts.new)) return;
    const [old, now] = [effectsIn(pair.old), effectsIn(pair.new)];
    // What `build` drops from a file is no change, unless the built file has since gained such code itself.
    const [built, original] = isBuilt(pair.new) ? [now, old] : [old, now];
    const isEnough =
      (isBuilt(pair.old) !== isBuilt(pair.new) && (built?.isComplete === true || !original?.isComplete)) ||
      (isUnderstood(pair.old) && isUnderstood(pair.new) && !this.hasUntoldData(pair));
    if (!old || !now || !isEnough)
      return this.tell(pair.new, hunksBetween(onBoth(pair, ({ source }) => tokensIn(source))));
    const staying = (own: CodeToken[][], others: CodeToken[][], elsewhere: Set<string>): CodeToken[] => {
      const here = new Set(others.map(spelling));
      return own.filter((effect) => here.has(spelling(effect)) || !elsewhere.has(spelling(effect))).flat();
    };
    this.tell(
      pair.new,
      hunksBetween({
        old: staying(old.effects, now.effects, moved.new),
        new: staying(now.effects, old.effects, moved.old),
      }),
    );
  }

  /** Whether a declaration's data differs although no cause is told, as when JSON drops or rounds the difference. */
  private hasUntoldData(pair: Sides<CodeFile>): boolean {
    const holdings = onBoth(pair, (code) => code.holdings);
    return pairUp(holdings, keyOf).pairs.some((one) => {
      if (this.changes.get(keyOf(one.new))?.details.length) return false;
      const tables = ifPossible(() => onBoth(one, spellingOfData));
      return !tables || tables.old !== tables.new;
    });
  }

  /** A file that one side lacks. `known` are the other side's effects, and `built` the keys of its built components. */
  private single(code: CodeFile, side: ChangeDetail["side"], known: Set<string>, built: Set<string>): void {
    const change = side === "new" ? "added" : "removed";
    const keys = code.holdings.map(keyOf);
    if (keys.length > 0 && keys.every((key) => this.changes.get(key)?.change === change)) return;
    const isEnough = isBuilt(code) || keys.some((key) => built.has(key)) || isUnderstood(code);
    const effects = isEnough ? effectsIn(code)?.effects : undefined;
    if (effects) {
      const own = effects.filter((effect) => !known.has(spelling(effect)));
      return this.tell(
        code,
        own.map((tokens) => ({ old: [], new: [], [side]: tokens, beside: [] })),
      );
    }
    const [first] = tokensIn(code.source);
    const name = { kind: "file", name: code.file } as const;
    if (first) this.changes.set(keyOf(name), emptyChange(name, change, this.place(first.at, side)));
  }

  private place(at: Span, side: ChangeDetail["side"]): { file: string; line: number } {
    return { file: shownPath(this.roots[side], at.source.path), line: lineOf(at) };
  }

  private isTold(tokens: readonly CodeToken[], side: ChangeDetail["side"]): boolean {
    return tokens.some(({ at }) => this.told.has(`${side} ${lineOf(at)} ${this.place(at, side).file}`));
  }

  /** One detail for each run of lines. A file that declares one thing is told as that thing. */
  private tell({ file, holdings }: CodeFile, hunks: readonly Hunk[]): void {
    const runs: { at: Span; side: ChangeDetail["side"]; last: number }[] = [];
    for (const hunk of hunks) {
      const side = hunk.new.length > 0 ? "new" : "old";
      const [first] = hunk[side];
      const sharesLine = side === "old" && hunk.old.every(({ at }) => first && lineOf(at) === lineOf(first.at));
      if (this.isTold(hunk.old, "old") || this.isTold(sharesLine ? hunk.beside.slice(0, 1) : hunk.new, "new")) continue;
      for (const { at } of hunk[side]) {
        const [line, run] = [lineOf(at), runs.at(-1)];
        if (run?.side === side && run.at.source === at.source && line >= lineOf(run.at) && line <= run.last + 1)
          run.last = Math.max(run.last, line);
        else runs.push({ at, side, last: line });
      }
    }
    const details = new Map(
      runs.map(({ at, side, last }): [string, ChangeDetail] => {
        const place = this.place(at, side);
        const more = last > place.line ? ` (and ${count(last - place.line, "more line")})` : "";
        const text = cut(decode(at.source.lineBytes(place.line).slice(0, 1000)).trim().replaceAll("\t", " "));
        const message = `code ${side === "new" ? "has changed" : "is gone"}, and its effect was not compared: ${text}${more}`;
        return [`${side} ${place.line} ${place.file}`, { topic: "other", message, ...place, side, breaking: false }];
      }),
    );
    const [first] = details.values();
    if (!first) return;
    const [only] = holdings.length === 1 ? holdings : [];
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

/** The changes, with all code that differs and that they do not tell of. */
export function withCodeChanges(
  changes: readonly LibraryChange[],
  files: Sides<readonly CodeFile[]>,
  roots: Sides<string>,
): LibraryChange[] {
  const comparison = new CodeComparison(changes, roots);
  comparison.compare(files);
  return [...comparison.changes.values()];
}
