// One mistake, one finding: folds findings that follow from another one into it.
import type { Finding } from "../diagnostics/finding.js";
import { lineOf } from "../diagnostics/source.js";
import { nearest } from "../diagnostics/suggest.js";
import { quote } from "../diagnostics/text.js";
import { keyPlace } from "../lua/table.js";
import type { Component } from "../resolver/component.js";
import { COMPONENT } from "./schemas/sections.js";

/** The rules that report what is missing when a section stands under a wrong key. */
const CONSEQUENCES: Record<string, string[]> = {
  Templates: ["unknown-template"],
  Elements: ["unknown-element", "missing-state-map"],
  ElementGroups: ["unknown-group"],
  ElementStates: ["unknown-state", "unknown-parent-state"],
  States: ["unknown-slot"],
  StateMap: ["unknown-slot", "missing-state-map"],
  Segments: ["unknown-segment"],
  Patterns: ["unknown-pattern"],
  InputPriorities: ["unknown-channel"],
  DefineOptions: ["unknown-option"],
};

/** Replaces the findings that come from a misspelt or renamed section with one at its key. */
export function foldIntoSections(findings: Finding[], { declaration: { table } }: Component): Finding[] {
  let folded = findings;
  for (const slip of findings.filter(({ rule }) => rule === "unknown-key")) {
    const key = [...table.namedFields()].find((field) => keyPlace(field) === slip.at)?.key;
    if (typeof key !== "string") continue;
    const section = COMPONENT.renamed?.[key] ?? nearest(key, Object.keys(CONSEQUENCES));
    const rules = section === undefined || table.field(section) ? [] : (CONSEQUENCES[section] ?? []);
    const consequences = folded.filter(({ rule }) => rules.includes(rule));
    const worst = consequences.find(({ tolerated }) => !tolerated) ?? consequences[0];
    if (!worst) continue;
    const message = `Photon 2 does not read ${quote(key)}, so ${worst.message}`;
    const cause = {
      ...worst,
      at: slip.at,
      message,
      help: slip.help,
      fix: slip.fix,
      related: [{ at: worst.at, message: "it is needed here" }],
    };
    folded = [...folded.filter((finding) => finding !== slip && !consequences.includes(finding)), cause];
  }
  return folded;
}

/** The rules that can be set off by a value that is nil. */
const FROM_NIL = [
  "invalid-structure",
  "missing-property",
  "incomplete-vehicle",
  "runtime-error",
  "numbering-gap",
  "empty-sequence",
];

/** Folds an undefined name into the finding that its nil causes on the same line. */
export function foldUndefinedNames(findings: Finding[]): Finding[] {
  let folded = findings;
  for (const name of findings.filter(({ rule }) => rule === "undefined-variable")) {
    const effect = folded.find(
      ({ rule, at }) => FROM_NIL.includes(rule) && at.source === name.at.source && lineOf(at) === lineOf(name.at),
    );
    if (!effect) continue;
    const cause = {
      ...effect,
      at: name.at,
      message: `${name.message}, so ${effect.message}`,
      help: name.help,
      fix: name.fix,
    };
    folded = [...folded.filter((finding) => finding !== name && finding !== effect), cause];
  }
  return folded;
}
