// Checks the declarations that `build` does not compile: sirens, commands, input configurations, sounds and schemas.
import type { Problem } from "../diagnostics/problem.js";
import { contains } from "../base/source.js";
import type { Declaration, LibraryFile } from "../loader/library-file.js";
import { isUnbuilt } from "../photon/kinds.js";
import { resolveCommand, resolveInputConfiguration, resolveSchema, resolveSoundProfile } from "../resolver/controls.js";
import { resolveSiren } from "../resolver/sirens.js";
import { soundUses } from "../resolver/sound-uses.js";
import { withoutFollowOnErrors } from "./follow-on-errors.js";
import { collect } from "./check.js";
import type { Finding } from "./finding.js";
import type { AddonView, Rule } from "./rule.js";

function problemsOf(rule: Rule, declaration: Declaration, addon: AddonView): Iterable<Problem> | undefined {
  switch (declaration.kind) {
    case "Siren":
      return rule.siren?.(resolveSiren(declaration), addon);
    case "Command":
      return rule.command?.(resolveCommand(declaration), addon);
    case "InputConfiguration":
      return rule.inputConfiguration?.(resolveInputConfiguration(declaration), addon);
    case "InteractionSound":
      return rule.soundProfile?.(resolveSoundProfile(declaration), addon);
    case "Schema":
      return rule.schema?.(resolveSchema(declaration), addon);
    default:
      return undefined;
  }
}

export function checkUnbuilt(file: LibraryFile, rules: readonly Rule[], addon: AddonView): Finding[] {
  const findings: Finding[] = [];
  for (const declaration of file.declarations.filter(({ kind }) => isUnbuilt(kind))) {
    const sounds = soundUses(declaration);
    for (const rule of rules) {
      collect(rule, problemsOf(rule, declaration, addon) ?? [], findings);
      if (rule.sounds) collect(rule, rule.sounds(sounds, addon), findings);
    }
  }
  return withoutFollowOnErrors(findings, file.damage);
}

/** Whether a finding of a `file` hook is about a key of a siren, a command or the like. */
export const isAboutUnbuiltKey = ({ rule, at }: Finding, { declarations }: LibraryFile): boolean =>
  rule.checksKeys === true &&
  declarations.some(
    ({ kind, table }) =>
      isUnbuilt(kind) && (contains(table.at, at) || table.fields().some((field) => contains(field.at, at))),
  );
