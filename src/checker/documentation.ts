import type { Documentation } from "./rule-types.js";
import { RULES } from "./rules/index.js";

/** Every rule's documentation, without its checks. */
export const rules: readonly Documentation[] = RULES.map(({ name, level, summary, details, inGame, bad, good }) => ({
  name,
  level,
  summary,
  details: details.replace(/\s+/g, " "),
  inGame,
  bad,
  good,
}));
