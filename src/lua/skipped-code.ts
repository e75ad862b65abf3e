// Tells whether a statement that the evaluator has to skip could have changed what the file declares.
import type { Statement } from "../syntax/ast.js";
import { type FreeName, freeNamesOf, freeNamesOfStatement } from "./free-names.js";
import type { CallFrame } from "./machine.js";
import { LuaTable } from "./table.js";
import { Closure, type Scope, Triple } from "./values.js";
import { findVariable } from "./variables.js";

/** The built-in globals through which code can reach more than its own variables. */
const DATA_GLOBALS = new Set(["Photon2", "include", "_G"]);

/** True when a statement assigns nothing outside itself and can reach no table, directly or through a function. */
export function cannotChangeData(node: Statement, { scope, machine }: CallFrame): boolean {
  const visited = new Set<Closure>();
  const areHarmless = (names: FreeName[], within: Scope): boolean =>
    names.every(({ node: { name }, use }) => {
      const variable = findVariable(within, name);
      const value = variable ? variable.value : machine.globals.get(name);
      if (use === "write" || value instanceof LuaTable || value instanceof Triple) return false;
      if (!(value instanceof Closure)) return variable !== undefined || !DATA_GLOBALS.has(name);
      if (visited.has(value)) return true;
      visited.add(value);
      return areHarmless(freeNamesOf(value.node), value.scope);
    });
  const { names, jumps } = freeNamesOfStatement(node);
  return !jumps && areHarmless(names, scope);
}
