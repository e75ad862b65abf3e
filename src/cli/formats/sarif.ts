// SARIF 2.1.0, as GitHub's code scanning takes it.
import { dirname, isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { rules as RULES } from "../../checker/documentation.js";
import { repositoryOf } from "../../host/repository.js";
import type { Diagnostic, Place, Report } from "../../project/report.js";
import { escapedJson, printMessage } from "../output.js";
import { VERSION } from "../version.js";
import { fromRoot, worstFirst } from "./ci.js";

/** Code scanning refuses a larger upload. */
const MOST_RESULTS = 25_000;
const MOST_RELATED = 100;
const MOST_BYTES = 9_500_000;

/** A single brace would be read as the start of a placeholder. */
const textOf = (text: string): object => ({ text: text.replace(/[{}]/g, "$&$&") });

/** Square brackets in a message would be read as a link. */
const messageOf = (text: string): object => textOf(text.replace(/[[\]\\]/g, "\\$&"));

function artifact(file: string): object {
  const path = fromRoot(file, repositoryOf(dirname(resolve(file))));
  // No relative path leads to another drive.
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function location({ file, line, column, endLine, endColumn }: Place): object {
  return {
    physicalLocation: {
      artifactLocation: artifact(file),
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

function result(diagnostic: Diagnostic): object {
  const { rule, severity, message, help, related } = diagnostic;
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ name }) => name === rule),
    level: severity,
    message: messageOf(help ? `${message} (${help})` : message),
    locations: [location(diagnostic)],
    relatedLocations: related
      ?.slice(0, MOST_RELATED)
      .map((other, id) => ({ id, ...location(other), message: messageOf(other.message) })),
  };
}

function log(diagnostics: Diagnostic[]): string {
  const rules = RULES.map(({ name, level, summary, details }) => ({
    id: name,
    shortDescription: textOf(summary),
    fullDescription: textOf(details.replace(/\s+/g, " ")),
    help: textOf(`${details.replace(/\s+/g, " ")} Run photonc explain ${name} for an example.`),
    defaultConfiguration: level === "off" ? { enabled: false } : { level },
  }));
  const run = {
    tool: { driver: { name: "photonc", version: VERSION, rules } },
    columnKind: "utf16CodeUnits",
    results: diagnostics.map(result),
  };
  return escapedJson({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

export function sarif({ diagnostics }: Report): string {
  const ordered = worstFirst(diagnostics);
  for (let most = MOST_RESULTS; ; most = Math.floor(most * 0.7)) {
    const text = log(diagnostics.length > most ? ordered.slice(0, most) : diagnostics);
    if (Buffer.byteLength(text) > MOST_BYTES) continue;
    if (diagnostics.length > most)
      printMessage(
        `the SARIF holds the worst ${most} of ${diagnostics.length} findings, to stay within what code scanning takes`,
      );
    return text;
  }
}
