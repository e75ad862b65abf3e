import type { Rule } from "../rule.js";
import * as all from "./all.js";

/** Every rule, in the order of their names. */
export const RULES: readonly Rule[] = Object.values(all).sort((a, b) => (a.name < b.name ? -1 : 1));

export const RULES_BY_NAME: ReadonlyMap<string, Rule> = new Map(RULES.map((rule) => [rule.name, rule]));
