// Workflow commands, which GitHub Actions shows as annotations.
import type { Diagnostic, Report } from "../../project/report.js";
import { escapeForTerminal } from "../output.js";
import { fromRoot, worstFirst } from "./ci.js";
import { summaryLine } from "./summary.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" };

const percent = (text: string, special: RegExp): string =>
  text.replace(special, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);
const property = (text: string): string => escapeForTerminal(percent(text, /[%\r\n:,]/g));

function annotation(diagnostic: Diagnostic): string {
  const { file, line, endLine, column, endColumn, severity, rule, message, help, inGame, related = [] } = diagnostic;
  const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : "";
  const lines = [
    message,
    ...(help ? [`help: ${help}`] : []),
    ...(inGame ? [`in game: ${inGame}`] : []),
    ...related.slice(0, 5).map((other) => `${other.message}: ${other.file}:${other.line}`),
  ];
  const text = lines.map((part) => escapeForTerminal(percent(part, /[%\r\n]/g))).join("%0A");
  return `::${COMMANDS[severity]} file=${property(fromRoot(file))},line=${line},endLine=${endLine}${columns},title=${property(`photonc ${rule}`)}::${text}\n`;
}

/** GitHub shows only ten annotations of each severity, so errors come first and the totals are printed. */
export function github(report: Report): string {
  return `${worstFirst(report.diagnostics).map(annotation).join("")}${summaryLine(report)}\n`;
}
