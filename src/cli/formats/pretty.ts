// The default format of `check`: each finding with its source line, help and effect in the game.
import { groupBy } from "../../base/collections.js";
import { count } from "../../base/text.js";
import type { Diagnostic, Report } from "../../project/report.js";
import type { Palette } from "../colours.js";
import { escapeForTerminal } from "../output.js";
import { summaryLine } from "./summary.js";

/** How much of a long line is shown before and after the mistake. */
const CONTEXT = 70;
const MOST_PLACES = 6;
/** A warning that this many files have word for word, such as for a missing component, is shown once. */
const MANY_FILES = 3;

const shown = (text: string): string => escapeForTerminal(text).replaceAll("\t", "    ");

type Width = (text: string) => number;

/** string-width takes longer to load than a file takes to check, so plain ASCII does without it. */
async function widthFor(diagnostics: readonly Diagnostic[]): Promise<Width> {
  const isPlain = diagnostics.every(({ excerpt }) => /^[\x00-\x7f]*$/.test(excerpt));
  return isPlain ? ({ length }) => length : (await import("string-width")).default;
}

function snippet(
  { excerpt, line, column, endLine, endColumn, severity }: Diagnostic,
  palette: Palette,
  gutter: string,
  widthOf: Width,
): string[] {
  if (excerpt.trim() === "") return [];
  const end = Math.min(endLine === line ? endColumn - 1 : excerpt.trimEnd().length, column - 1 + CONTEXT);
  const from = Math.max(0, column - 1 - CONTEXT);
  const before = (from > 0 ? "..." : "") + shown(excerpt.slice(from, column - 1));
  const rest =
    shown(excerpt.slice(column - 1, end + CONTEXT)).trimEnd() + (excerpt.length > end + CONTEXT ? "..." : "");
  const marks = "^".repeat(Math.max(1, widthOf(shown(excerpt.slice(column - 1, end)))));
  return [
    palette.faint(`${gutter} |`),
    `${palette.faint(`${line} |`)} ${(before + rest).replaceAll("##[", "#.[")}`,
    `${palette.faint(`${gutter} |`)} ${" ".repeat(widthOf(before))}${palette[severity](marks)}`,
  ];
}

/** Related places with one message share a line. */
function relatedLines({ related = [], file }: Diagnostic): [string, string][] {
  return [...groupBy(related, ({ message }) => message)].slice(0, MOST_PLACES).map(([message, group]) => {
    const places = new Set(group.map((other) => `${other.file === file ? "line " : `${other.file}:`}${other.line}`));
    return [message, [...places].slice(0, MOST_PLACES).join(", ") + (places.size > MOST_PLACES ? " and more" : "")];
  });
}

function repeatText(diagnostic: Diagnostic): string {
  const { file, line, column } = diagnostic;
  const related = relatedLines(diagnostic).map(([label, places]) => ` (${label}: ${places})`);
  return `${file}:${line}:${column}${related.join("")}`;
}

/** Maps each printed finding to itself and the identical warnings that are listed under it. */
function folded(diagnostics: readonly Diagnostic[]): Map<Diagnostic, Diagnostic[]> {
  const wording = ({ severity, rule, message, help, inGame }: Diagnostic): string =>
    JSON.stringify([severity, rule, message, help, inGame]);
  const leaders = new Map<Diagnostic, Diagnostic>();
  const foldable = diagnostics.filter(({ severity }) => severity === "warning");
  for (const [first, ...others] of groupBy(foldable, wording).values())
    if (first && new Set([first, ...others].map(({ file }) => file)).size >= MANY_FILES)
      for (const other of others) leaders.set(other, first);
  return groupBy(diagnostics, (diagnostic) => leaders.get(diagnostic) ?? diagnostic);
}

function prettyDiagnostic(
  diagnostic: Diagnostic,
  repeats: readonly Diagnostic[],
  palette: Palette,
  widthOf: Width,
): string {
  const { severity, rule, message, file, line, column, help, inGame } = diagnostic;
  const gutter = " ".repeat(String(line).length);
  const notes: [string, string | undefined][] = [
    ...relatedLines(diagnostic),
    ...repeats.map((other): [string, string] => ["also in", repeatText(other)]),
    ["help", help],
    ["in game", inGame],
  ];
  return [
    palette[severity](`${severity}[${rule}]`) + palette.strong(`: ${escapeForTerminal(message)}`),
    `${gutter}${palette.faint("-->")} ${escapeForTerminal(file)}:${line}:${column}`,
    ...snippet(diagnostic, palette, gutter, widthOf),
    ...notes.flatMap(([label, text]) =>
      text
        ? `${gutter} ${palette.faint("=")} ${palette.strong(escapeForTerminal(label))}: ${escapeForTerminal(text)}`
        : [],
    ),
    "\n",
  ].join("\n");
}

export async function prettyDiagnostics(diagnostics: readonly Diagnostic[], palette: Palette): Promise<string> {
  const widthOf = await widthFor(diagnostics);
  return [...folded(diagnostics)]
    .map(([first, all]) => prettyDiagnostic(first, all.slice(1), palette, widthOf))
    .join("");
}

export async function pretty(report: Report, palette: Palette): Promise<string> {
  const { diagnostics, summary } = report;
  const style = summary.errors > 0 ? palette.error : summary.warnings > 0 ? palette.warning : palette.good;
  const fixable = diagnostics.filter((diagnostic) => diagnostic.fixable).length;
  const first =
    diagnostics.find(({ severity }) => severity === "error") ??
    diagnostics.find(({ severity }) => severity === "warning");
  const lines = [
    style(summaryLine(report)),
    ...(fixable > 0 ? [`${count(fixable, "finding")} can be mended with --fix.`] : []),
    ...(first ? [`To read about a rule: photonc explain ${first.rule}`] : []),
  ];
  return `${await prettyDiagnostics(diagnostics, palette)}${lines.join("\n")}\n`;
}
