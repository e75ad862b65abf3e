// Collects the standard library: the built-in globals of Lua and Garry's Mod.
import type { Machine } from "../machine.js";
import { Triple, type Value } from "../values.js";
import { type Functions, natives } from "./arguments.js";
import { BASE } from "./base.js";
import { COLOR_GLOBALS, makeColor } from "./color.js";
import { format } from "./format.js";
import { makeBitLibrary, makeMathLibrary } from "./math.js";
import { makeStringLibrary } from "./string.js";
import { makeTableLibrary, SORTED_PAIRS } from "./table.js";
import { TRIPLE_GLOBALS } from "./triples.js";

export type Builtin = [string, (machine: Machine) => Value];

export const globalFunctions = (functions: Functions): Builtin[] =>
  natives("", functions).map(([name, native]) => [name, () => native]);

/** The globals of Lua and of Garry's Mod that we model. */
export function standardGlobals(): Builtin[] {
  return [
    ...globalFunctions({ ...BASE, ...SORTED_PAIRS, ...TRIPLE_GLOBALS, ...COLOR_GLOBALS, Format: format }),
    ["_G", ({ globals }) => globals],
    ["string", makeStringLibrary],
    ["table", makeTableLibrary],
    ["math", makeMathLibrary],
    ["bit", makeBitLibrary],
    ["vector_origin", () => new Triple("Vector", [0, 0, 0])],
    ["vector_up", () => new Triple("Vector", [0, 0, 1])],
    ["angle_zero", () => new Triple("Angle", [0, 0, 0])],
    ["color_white", (machine) => makeColor(machine, [255, 255, 255], machine.builtinSpan)],
    ["color_black", (machine) => makeColor(machine, [0, 0, 0], machine.builtinSpan)],
    ["color_transparent", (machine) => makeColor(machine, [255, 255, 255, 0], machine.builtinSpan)],
  ];
}
