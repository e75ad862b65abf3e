// Arranges the result of `diff` into blocks and lines, for both the terminal and the Markdown format.
import { groupBy } from "../../base/collections.js";
import { count, joinWords } from "../../base/text.js";
import {
  type ChangedKind,
  type ChangedName,
  hasOwnCause,
  type LibraryChange,
  type LibraryDiff,
} from "../../operations/diff/types.js";
import type { Diagnostic } from "../../project/report.js";

export interface OutlineLine {
  text: string;
  mark?: "breaking" | "new error" | "fixed error" | undefined;
  place?: { file: string; line: number; isOld: boolean };
}

export interface OutlineBlock {
  change: LibraryChange;
  noun: string;
  lines: OutlineLine[];
}

const MOST_FROM_CHILDREN = 5;

const nounOf = (kind: ChangedKind): string => kind.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);

const errorLine = ({ file, line, message, rule }: Diagnostic, isOld: boolean): OutlineLine => ({
  text: `${message} [${rule}]`,
  mark: isOld ? "fixed error" : "new error",
  place: { file, line, isOld },
});

function reachLines(reaches: readonly ChangedName[], byName: Map<string, LibraryChange>): OutlineLine[] {
  const distinct = new Map(reaches.map((name) => [`${name.kind} ${name.name}`, name]));
  const reached = [...distinct].map(([key, name]) => ({ ...name, errors: byName.get(key)?.hasErrors }));
  return (["component", "vehicle"] as const).flatMap((kind) => {
    const names = reached
      .filter((other) => other.kind === kind)
      .map(({ name, errors }) =>
        errors?.old === errors?.new ? name : `${name} (${errors?.new ? "now has" : "no longer has"} errors)`,
      );
    return names.length > 0 ? { text: `reaches ${count(names.length, kind)}: ${names.join(", ")}` } : [];
  });
}

/** If a base has no playback changes of its own, those of the children that inherit its change are shown. */
function playbackLines({ playback, reaches }: LibraryChange, byName: Map<string, LibraryChange>): OutlineLine[] {
  if (playback.length > 0) return playback.map(({ message }) => ({ text: message }));
  return reaches
    .flatMap(({ kind, name }) => byName.get(`${kind} ${name}`) ?? [])
    .filter((child) => !hasOwnCause(child))
    .flatMap((child) => child.playback.map(({ message }) => ({ text: `in ${child.name}, ${message}` })))
    .slice(0, MOST_FROM_CHILDREN);
}

const errorCount = ({ newErrors, fixedErrors }: LibraryChange): number => newErrors.length + fixedErrors.length;

/** A file's error is reported on its first declaration. Maps that change to those that only share the error. */
function siblingsOf(changes: readonly LibraryChange[]): Map<LibraryChange, LibraryChange[]> {
  const siblings = new Map<LibraryChange, LibraryChange[]>();
  for (const inFile of groupBy(changes, ({ file }) => file).values()) {
    const first = inFile.filter((change) => errorCount(change) > 0).sort((a, b) => a.line - b.line)[0];
    const follows = (change: LibraryChange): boolean =>
      change.change === "changed" &&
      change.details.length + change.playback.length + change.through.length + errorCount(change) === 0 &&
      change.hasErrors.new === first?.hasErrors.new;
    if (first) siblings.set(first, inFile.filter(follows));
  }
  return siblings;
}

function siblingLines(siblings: readonly LibraryChange[]): OutlineLine[] {
  return [...groupBy(siblings, ({ kind }) => kind)].map(([kind, members]) => {
    const does = members[0]?.hasErrors.new ? "breaks" : "mends";
    return {
      text: `also ${does} ${count(members.length, nounOf(kind))} of this file: ${members.map(({ name }) => name).join(", ")}`,
    };
  });
}

/** One block for each change with a cause of its own. Breaking changes and new errors come first. */
export function outlineOf({ changes }: LibraryDiff): OutlineBlock[] {
  const byName = new Map(changes.map((change) => [`${change.kind} ${change.name}`, change]));
  const isUrgent = ({ breaking, newErrors }: LibraryChange): number => Number(breaking || newErrors.length > 0);
  const siblings = siblingsOf(changes);
  const folded = new Set([...siblings.values()].flat());
  return changes
    .filter((change) => hasOwnCause(change) && !folded.has(change))
    .sort((a, b) => isUrgent(b) - isUrgent(a))
    .map((change) => {
      const { details, newErrors, fixedErrors, through, hasErrors } = change;
      const lines: OutlineLine[] = [
        ...newErrors.map((error) => errorLine(error, false)),
        ...fixedErrors.map((error) => errorLine(error, true)),
        ...details.map(({ message, breaking, file, line, side }): OutlineLine => ({
          text: message,
          mark: breaking ? "breaking" : undefined,
          place: { file, line, isOld: side === "old" },
        })),
        ...playbackLines(change, byName),
        ...(through.length > 0 ? [{ text: `also changes with ${joinWords(through)}` }] : []),
      ];
      if (lines.length === 0 && change.change === "changed")
        lines.push({ text: hasErrors.new ? "now has errors" : "no longer has errors" });
      const others = siblings.get(change) ?? [];
      const reached = [change, ...others].flatMap(({ reaches }) => reaches);
      return {
        change,
        noun: nounOf(change.kind),
        lines: [...lines, ...siblingLines(others), ...reachLines(reached, byName)],
      };
    });
}

export function totalsOf({ summary }: LibraryDiff): string {
  const { added, removed, changed, breaking, newErrors, fixedErrors } = summary;
  return [
    ...Object.entries({ added, removed, changed, breaking }).map(([word, amount]) => amount && `${amount} ${word}`),
    newErrors && count(newErrors, "new error"),
    fixedErrors && count(fixedErrors, "fixed error"),
  ]
    .filter(Boolean)
    .join(", ");
}
