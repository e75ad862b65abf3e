// Looks up the sirens, commands and the like that a file names.
import type { Advice, Problem } from "../diagnostics/problem.js";
import type { Span } from "../base/source.js";
import { nearest, suggest } from "../diagnostics/suggest.js";
import { quote } from "../base/text.js";
import { LIBRARY_KINDS, type UnbuiltKind } from "../photon/kinds.js";
import { STOCK_NAMES } from "../photon/stock.js";
import type { Name } from "../resolver/component.js";
import type { AddonView } from "./rule.js";

export const SUPPLIED_ELSEWHERE: Advice = {
  help: 'if another addon supplies it, you can list the name under "externals" in photonc.json',
  lacks: "addon",
};

/** Reports a name that neither Photon 2, the addon nor a library defines. A fix replaces the span `wordAt`. */
export function unknownName(
  kind: UnbuiltKind,
  { name, at }: Name,
  addon: AddonView,
  wordAt: Span | undefined = at,
): Problem[] {
  if (STOCK_NAMES[kind].includes(name) || addon.find(kind, name) || addon.isSupplied(name)) return [];
  const names = [...STOCK_NAMES[kind], ...addon.names(kind)];
  const { noun } = LIBRARY_KINDS[kind];
  const advice = nearest(name, names) ? suggest(name, names, `${noun}s`, wordAt) : SUPPLIED_ELSEWHERE;
  return [{ at, message: `there is no ${noun} ${quote(name)} here or in the libraries`, ...advice }];
}
