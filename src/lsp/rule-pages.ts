// Writes a rule's documentation to a temporary file, so that a finding's link needs no network.
import { RULES_BY_NAME } from "../checker/rules/index.js";
import { detailsWith, EDITOR_ADVICE } from "../diagnostics/library-advice.js";
import { fileUri } from "./places.js";
import { scratchFile } from "./scratch.js";

const example = (heading: string, code: string): string => `## ${heading}\n\n\`\`\`lua\n${code}\n\`\`\``;

/** Undefined where no temporary file can be written. */
export function rulePageUri(name: string): string | undefined {
  const rule = RULES_BY_NAME.get(name);
  if (!rule) return undefined;
  const blocks = [
    `# ${name}`,
    rule.summary,
    detailsWith(rule, EDITOR_ADVICE)
      .replace(/\s+/g, " ")
      .replace(/(.{1,100})(?: |$)/g, "$1\n")
      .trimEnd(),
    ...(rule.inGame ? [`In game: ${rule.inGame}.`] : []),
    example("Wrong", rule.bad),
    example("Right", rule.good),
  ];
  try {
    return fileUri(scratchFile(`rules/${name}.md`, `${blocks.join("\n\n")}\n`)).toString();
  } catch {
    return undefined;
  }
}
