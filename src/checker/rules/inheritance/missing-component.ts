// Finds a Base that does not exist, for the rules unknown-component and invalid-component-name.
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

/** The Base, or an entry's Component, when nothing here, in the libraries or in Photon 2 has that name. */
export function missingBaseOf({ declaration, base }: Component, addon: AddonView): MissingComponent | undefined {
  const wanted = base ? undefined : baseNameOf(declaration);
  if (!wanted) return undefined;
  const { name } = wanted;
  if (addon.find("Component", name) || addon.isSupplied(name) || STOCK_COMPONENTS.includes(name)) return undefined;
  const isNumber = typeof declarationProperties(declaration).Base?.value === "number";
  return { ...wanted, notAName: adviceOnNonName(wanted, isNumber, addon) };
}
