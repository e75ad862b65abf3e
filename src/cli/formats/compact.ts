// `check --format compact`: one line for each finding, for an editor's problem matcher.
import type { Report } from "../../project/report.js";
import { escapeForTerminal, escapePath } from "../output.js";

/** Matches a line of this format. Its groups are the file, line, column, severity, rule and message. */
export const COMPACT_LINE = String.raw`^(.+?):(\d+):(\d+): (error|warning|note)\[([a-z-]+)\]: (.*)$`;

export function compact({ diagnostics }: Report): string {
  return diagnostics
    .map(
      ({ file, line, column, severity, rule, message, help }) =>
        `${escapePath(file)}:${line}:${column}: ${severity}[${rule}]: ${escapeForTerminal(help ? `${message} (${help})` : message)}\n`,
    )
    .join("");
}
