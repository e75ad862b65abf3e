// Everything in an addon and its libraries that builds on a declaration.
import type { AddonView } from "../../checker/rule.js";
import { metered } from "../../base/budget.js";
import { addTo } from "../../base/collections.js";
import { LimitError, LIMITS } from "../../base/limits.js";
import type { Span } from "../../diagnostics/source.js";
import { decode } from "../../base/text.js";
import type { Declaration } from "../../loader/library-file.js";
import type { Kind } from "../../photon/kinds.js";
import type { Project } from "../../project/project.js";
import { type LibraryUse, libraryUses } from "../../resolver/library-uses.js";
import type { Locator } from "./locator.js";
import type { ShownUser } from "./types.js";

/** The kinds that can name each kind. Only their files are run. */
const USER_KINDS: Record<Kind, readonly Kind[]> = {
  Component: ["Component", "Vehicle"],
  Siren: ["Component", "Vehicle"],
  Vehicle: [],
  InteractionSound: ["Vehicle"],
  Command: ["InputConfiguration"],
  InputConfiguration: ["InputConfiguration"],
  Schema: ["Schema"],
};

/** A declaration that passes a limit names nothing. `check` reports it. */
export function usesWithinLimits(declaration: Declaration): LibraryUse[] {
  try {
    return metered(() => libraryUses(declaration));
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** Every file is run, since its text need not show what it declares. What another addon's namesake hides is left out. */
function declarationsOf(kinds: readonly Kind[], view: AddonView, { addons, catalogue }: Project): Set<Declaration> {
  const declared = addons.flatMap((addon) =>
    [...new Set(kinds.flatMap((kind) => addon.pathsOf(kind)))].flatMap((path) => {
      const source = addon.store.source(path);
      return source ? catalogue.load(addon, source).declarations : [];
    }),
  );
  const counts = (declaration: Declaration): boolean =>
    kinds.includes(declaration.kind) && (view.find(declaration.kind, declaration.name) ?? declaration) === declaration;
  return new Set([...kinds.flatMap((kind) => view.declared(kind)), ...declared.filter(counts)]);
}

/** Direct users come first, and each user comes once, by its shortest way. */
export function usersOf(used: Declaration, view: AddonView, project: Project, locator: Locator): ShownUser[] {
  const direct = new Map<Declaration, { user: Declaration; at: Span }[]>();
  for (const user of declarationsOf(USER_KINDS[used.kind], view, project)) {
    for (const { kind, name, at } of usesWithinLimits(user)) {
      const target = (kind === used.kind || kind === "Component") && project.viewFrom(user.file).find(kind, name);
      if (target) addTo(direct, target, { user, at });
    }
  }
  const users: ShownUser[] = [];
  const chains = new Map<Declaration, string[]>([[used, []]]);
  for (const [target, through] of chains) {
    for (const { user, at } of direct.get(target) ?? []) {
      if (chains.has(user) || through.length > LIMITS.inheritanceDepth) continue;
      users.push({ ...locator.definition(user, project), ...locator.place(at), through });
      chains.set(user, [decode(user.name), ...through]);
    }
  }
  return users;
}
