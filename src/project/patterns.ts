// Matches paths and names against globs, as authors on Windows write them.
import { spend } from "../base/budget.js";

/** The ways to read a glob: as written, and with its brackets taken literally, as in "* (1).lua" or "[P2] *". */
export const globVariants = (glob: string): string[] => [...new Set([glob, glob.replace(/[()[\]]/g, "\\$&")])];

/**
 * Tells whether a path, or a folder above it, is named by one of the patterns and by none of those that start with "!".
 * Letter case does not matter, as in the game.
 */
export async function globMatcher(patterns: readonly string[]): Promise<(path: string) => boolean> {
  const plain = patterns.map((pattern) => pattern.replaceAll("\\", "/").replace(/^(!?)\.\/|\/+$/g, "$1"));
  const picomatch = plain.some((pattern) => /[*?[{]/.test(pattern)) ? (await import("picomatch")).default : undefined;
  const anyOf = (globs: string[]): ((path: string) => boolean) => {
    const literal = new Set(globs.map((glob) => glob.toLowerCase()));
    const matchesGlob = picomatch?.(globs.filter(Boolean).flatMap(globVariants), {
      nocase: true,
      dot: true,
      nonegate: true,
    });
    return (path) =>
      literal.has(".") ||
      path.split("/").some((_, i, parts) => {
        const start = parts.slice(0, i + 1).join("/");
        return literal.has(start.toLowerCase()) || matchesGlob?.(start) === true;
      });
  };
  const isNamed = anyOf(plain);
  const isExcepted = anyOf(plain.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)));
  return (path) => isNamed(path) && !isExcepted(path);
}

/** Whether a name matches a pattern in which * stands for any text. */
export function matchesWildcard(name: string, pattern: string): boolean {
  spend(Math.ceil((name.length * pattern.length) / 1024));
  const [first = "", ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return name === pattern;
  let position = name.startsWith(first) ? first.length : Infinity;
  for (const part of parts)
    position = name.includes(part, position) ? name.indexOf(part, position) + part.length : Infinity;
  return position <= name.length - last.length && name.endsWith(last);
}
