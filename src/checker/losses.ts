// Works out which parts of a component are missing or incomplete because of syntax and runtime errors.
import { spend } from "../base/budget.js";
import { contains, type Span, textOf } from "../base/source.js";
import { isUnknown } from "../lua/game-value.js";
import { keyPlace, LuaTable } from "../lua/table.js";
import type { Value } from "../lua/values.js";
import { LAST_BLOCK } from "../photon/classes.js";
import type { Component } from "../resolver/component.js";
import { hasUnknownBase } from "../resolver/declared-keys.js";
import { ancestry, baseNameOf } from "../resolver/resolve.js";
import type { Damage } from "../syntax/recovery.js";

/** A value that an error left unknown, or a table that may lack fields. */
export interface Loss {
  /** The keys from the component down to the value. An empty path means that anything may be missing. */
  path: Value[];
  /**
   * The spans of the value, its key and the table around it. Absent when a skipped statement may have set the value.
   */
  written?: { value: Span; key: Span; owner: Span };
}

export interface Losses {
  losses: Loss[];
  damage: Damage[];
  /** Error recovery skipped a statement, which may have set a section that the component now lacks. */
  lacksStatement: boolean;
}

/** Whether errors alone make a component partial, and not a value that needs the game or a missing base. */
function isOnlyDamaged(component: Component): boolean {
  const chain = [...ancestry(component)];
  const isRead = ({ declaration, base, faults, gameDependency }: Component): boolean =>
    declaration.table.at.end > 0 &&
    !gameDependency &&
    !faults.some(({ causesPartial }) => causesPartial) &&
    !hasUnknownBase(declaration) &&
    (base !== undefined || !baseNameOf(declaration));
  return chain.every(isRead);
}

const truncates = ({ at, lines, losesText }: Damage, value: Span): boolean =>
  contains(value, at) && (losesText || contains(lines, value));

/** The losses of a partial component, or undefined when too little of it is known to check it. */
export function lossesOf(component: Component): Losses | undefined {
  if (!isOnlyDamaged(component)) return undefined;
  const files = [...new Set([...ancestry(component)].map(({ declaration }) => declaration.file))];
  const damage = files.flatMap((file) => file.damage);
  const losses: Loss[] = [];
  const attributed = new Set<Damage>();
  const visit = (table: LuaTable, path: Value[]): void => {
    for (const field of table.fields()) {
      const { key, value } = field;
      if (key === LAST_BLOCK) continue;
      spend(1 + (damage.length >> 2));
      const at = value instanceof LuaTable || isUnknown(value) ? value.at : field.at;
      if (value instanceof LuaTable) visit(value, [...path, key]);
      const errors = damage.filter((error) => !attributed.has(error) && truncates(error, at));
      for (const error of errors) attributed.add(error);
      if (errors.length > 0 || isUnknown(value))
        losses.push({ path: [...path, key], written: { value: at, key: keyPlace(field), owner: table.at } });
    }
  };
  visit(component.data, []);

  const sections = files.flatMap((file) => file.declarations).flatMap(({ table }) => table.fields());
  spend(sections.length * damage.length);
  const isInSection = ({ at }: Damage): boolean => sections.some((section) => contains(section.at, at));
  const statements = damage.filter((error) => error.losesText && !attributed.has(error) && !isInSection(error));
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
