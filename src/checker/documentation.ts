import { COMMAND_LINE_ADVICE, detailsWith } from "../diagnostics/library-advice.js";
import type { Documentation } from "./rule-types.js";
import { RULES } from "./rules/index.js";

/** Every rule's documentation, without its checks. */
export const rules: readonly Documentation[] = RULES.map(
  ({ name, level, summary, details, lacks, inGame, bad, good }) => ({
    name,
    level,
    summary,
    details: detailsWith({ details, lacks }, COMMAND_LINE_ADVICE).replace(/\s+/g, " "),
    inGame,
    bad,
    good,
  }),
);
