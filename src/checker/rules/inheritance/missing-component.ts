// Finds a Base that does not exist, for the rules unknown-component, invalid-component-name and needs-library.
import type { Advice } from "../../../diagnostics/problem.js";
import { didYouMean } from "../../../diagnostics/suggest.js";
import { STOCK_COMPONENTS } from "../../../photon/stock.js";
import type { Component, Name } from "../../../resolver/component.js";
import { baseNameOf } from "../../../resolver/resolve.js";
import { declarationProperties } from "../../../resolver/declared-keys.js";
import type { AddonView } from "../../rule.js";

export interface MissingComponent extends Name {
  /** Advice for a value that cannot be a component's name at all, such as a number or a path. */
  notAName: Advice | undefined;
}

const HOW_NAMED = 'a component is named after its file, without the folder and without ".lua"';

function adviceOnNonName({ name, at }: Name, isNumber: boolean, addon: AddonView): Advice | undefined {
  const trimmed = name.replace(/^[ \t\r\n]+/, "").replace(/(?<![ \t\r\n])[ \t\r\n]+$/, "");
  if (isNumber || trimmed === "") return { help: `write the name of a component, in quotes: ${HOW_NAMED}` };
  if (/\.mdl$/i.test(trimmed))
    return { help: "this is a model. Write it under Model, which a prop needs no component for" };
  const file = trimmed.split(/[\\/]/).at(-1) ?? "";
  const bare = file.replace(/\.lua$/i, "");
  if (bare !== name && (STOCK_COMPONENTS.includes(bare) || addon.find("Component", bare))) {
    const extras = [file !== trimmed && "the folder", bare !== file && '".lua"', trimmed !== name && "the spaces"];
    return didYouMean(name, bare, at, `Leave out ${extras.filter(Boolean).join(" and ")}`);
  }
  // Photon 2 names the file bar.lua.lua "bar.lua", so only a whole path is sure to be wrong.
  return file !== trimmed && bare !== file ? { help: HOW_NAMED } : undefined;
}

/** The Base, or an entry's Component, when neither the addon, a library nor the configuration has that name. */
export function unresolvedBaseOf({ declaration, base }: Component, addon: AddonView): Name | undefined {
  const wanted = base ? undefined : baseNameOf(declaration);
  return wanted && !addon.find("Component", wanted.name) && !addon.isSupplied(wanted.name) ? wanted : undefined;
}

/** An unresolved base that is not one of Photon 2's stock components either. */
export function missingBaseOf(component: Component, addon: AddonView): MissingComponent | undefined {
  const wanted = unresolvedBaseOf(component, addon);
  if (!wanted || STOCK_COMPONENTS.includes(wanted.name)) return undefined;
  const isNumber = typeof declarationProperties(component.declaration).Base?.value === "number";
  return { ...wanted, notAName: adviceOnNonName(wanted, isNumber, addon) };
}
