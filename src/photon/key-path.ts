// Paths of keys into nested tables, and the one pattern language that matches them.
//
// A pattern is keys joined by slashes, as in "Segments/*/Frames/#". `*` is any key, `#` is any number, `A|B` is either
// key, and a final `**` is any further keys, or none.

/** The keys from an outer table inwards, as in ["Segments", "Bar", "Frames", 1]. */
export type KeyPath = readonly (string | number)[];

interface Pattern {
  /** The alternatives for each key, without the final `**`. */
  readonly steps: readonly (readonly string[])[];
  readonly allowsFurtherKeys: boolean;
}

/** Patterns are constants of the source code, so this cache stays small. */
const parsedPatterns = new Map<string, Pattern>();

function parsePattern(text: string): Pattern {
  let pattern = parsedPatterns.get(text);
  if (!pattern) {
    const steps = text.split("/");
    const allowsFurtherKeys = steps.at(-1) === "**";
    if (allowsFurtherKeys) steps.pop();
    pattern = { steps: steps.map((step) => step.split("|")), allowsFurtherKeys };
    parsedPatterns.set(text, pattern);
  }
  return pattern;
}

const matchesKey = (step: string, key: unknown): boolean =>
  step === "*" || (step === "#" ? typeof key === "number" : step === (typeof key === "number" ? String(key) : key));

/** Whether the path matches the pattern, or leads to a table that can hold a match. */
export function matchesPathPrefix(path: readonly unknown[], pattern: string): boolean {
  const { steps, allowsFurtherKeys } = parsePattern(pattern);
  return path.every((key, depth) => steps[depth]?.some((step) => matchesKey(step, key)) ?? allowsFurtherKeys);
}

/** Whether the whole path matches one of the patterns. */
export const matchesPath = (path: readonly unknown[], ...patterns: readonly string[]): boolean =>
  patterns.some((pattern) => path.length >= parsePattern(pattern).steps.length && matchesPathPrefix(path, pattern));
