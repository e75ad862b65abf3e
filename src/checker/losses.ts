// What errors have cost a component: the tables in it that may lack something, and the values that are missing.
import { spend } from "../base/budget.js";
import { contains, type Span, textOf } from "../diagnostics/source.js";
import { isUnknown } from "../lua/game-value.js";
import { keyPlace, LuaTable } from "../lua/table.js";
import type { Value } from "../lua/values.js";
import { LAST_BLOCK } from "../photon/classes.js";
import type { Component } from "../resolver/component.js";
import { ancestry, baseNameOf } from "../resolver/resolve.js";
import type { Damage } from "../syntax/recovery.js";

/** A value that is missing, or that may not be all there. */
export interface Loss {
  /** The keys that lead to it. With none, anything may be missing. */
  path: Value[];
  /** Where it, its key and the table around it are written. Absent for what a lost statement may have set. */
  written?: { value: Span; key: Span; owner: Span };
}

export interface Losses {
  losses: Loss[];
  damage: Damage[];
  /** A statement was lost, and may have set a section that the component lacks. */
  lacksStatement: boolean;
}

/** Whether all that is missing from a partial component went through errors, and not through the game or a missing base. */
function isOnlyDamaged(component: Component): boolean {
  const line = [...ancestry(component)];
  const isRead = ({ declaration, base, faults, gameDependency }: Component): boolean =>
    declaration.table.at.end > 0 &&
    !gameDependency &&
    !faults.some(({ hidesRest }) => hidesRest) &&
    !isUnknown(declaration.table.get("Base")) &&
    (base !== undefined || !baseNameOf(declaration));
  return line.every(isRead);
}

const cuts = ({ at, lines, losesText }: Damage, value: Span): boolean =>
  contains(value, at) && (losesText || contains(lines, value));

/** Undefined when too little is known of the component to check it. */
export function lossesOf(component: Component): Losses | undefined {
  if (!isOnlyDamaged(component)) return undefined;
  const files = [...new Set([...ancestry(component)].map(({ declaration }) => declaration.file))];
  const damage = files.flatMap((file) => file.damage);
  const losses: Loss[] = [];
  const placed = new Set<Damage>();
  const visit = (table: LuaTable, path: Value[]): void => {
    for (const field of table.fields()) {
      const { key, value } = field;
      if (key === LAST_BLOCK) continue;
      spend(1 + (damage.length >> 2));
      const at = value instanceof LuaTable || isUnknown(value) ? value.at : field.at;
      if (value instanceof LuaTable) visit(value, [...path, key]);
      const own = damage.filter((one) => !placed.has(one) && cuts(one, at));
      for (const one of own) placed.add(one);
      if (own.length > 0 || isUnknown(value))
        losses.push({ path: [...path, key], written: { value: at, key: keyPlace(field), owner: table.at } });
    }
  };
  visit(component.data, []);

  const sections = files.flatMap((file) => file.declarations).flatMap(({ table }) => table.fields());
  spend(sections.length * damage.length);
  const isInSection = ({ at }: Damage): boolean => sections.some((section) => contains(section.at, at));
  const statements = damage.filter((one) => one.losesText && !placed.has(one) && !isInSection(one));
  // A statement inside a loop or a function, or one that failed while it ran, may have changed anything.
  const isInBlock = ({ lines, isBlock }: Damage): boolean =>
    isBlock === true || lines.source.position(lines.start).column > 1;
  if (statements.some(isInBlock) || files.some(({ machine }) => machine?.log.incomplete)) losses.push({ path: [] });
  for (const { lines } of statements)
    for (const [, typed = ""] of textOf(lines).matchAll(/^\w+\.(\w+)/gm)) {
      // The name of the section may be only half typed.
      for (const { key } of component.data.fields())
        if (typeof key === "string" && key.startsWith(typed)) losses.push({ path: [key] });
    }
  return { losses, damage, lacksStatement: statements.length > 0 };
}
