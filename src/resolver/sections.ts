// The top-level sections of a component's table, for code that copies a section whole and does not interpret it.
import type { Field, LuaTable } from "../lua/table.js";
import type { Value } from "../lua/values.js";
import type { Component } from "./component.js";

/** A section's value after inheritance, features and options. */
export const sectionOf = ({ data }: Component, key: string): Value => data.lookup(key)?.value;

/** False when the component has no `Features`, so that `Flags`, the older name, stands in for it. */
export const hasFeaturesKey = ({ data }: Component): boolean => data.field("Features") !== undefined;

export const nameFieldOf = (table: LuaTable): Field | undefined => table.field("Name");

/** What the table at a path of keys in a component holds, for the tables whose numbering or order matters. */
export function tableRoleAt(path: readonly Value[]): "elements" | "options" | "frames" | "mode" | undefined {
  const [section] = path;
  if (path.length === 1) return section === "Elements" ? "elements" : section === "Options" ? "options" : undefined;
  if (path.length !== 3) return undefined;
  return section === "Inputs" ? "mode" : section === "Segments" && path[2] === "Frames" ? "frames" : undefined;
}
