// The keys that a table must have and does not.
import type { Problem } from "../../diagnostics/finding.js";
import { typeName } from "../../photon/keys/type-names.js";
import { type Consequence, failure, type Key } from "../../photon/keys/types.js";
import { misspeltKey } from "../../resolver/reader.js";
import type { ShapedTable } from "./shape-walk.js";

const OF_NO_USE = failure("Photon 2 fails when it looks for the value");

export interface MissingKey {
  name: string;
  described: Key;
  consequence: Consequence;
}

/** Those that make Photon 2 fail come first. */
export const lacksOf = ({ table, shape }: ShapedTable): MissingKey[] =>
  Object.entries(shape.keys)
    .flatMap(([name, described]) => {
      const consequence = described.ifMissing ?? (described.isRequired ? OF_NO_USE : undefined);
      return consequence && !table.lookup(name) ? { name, described, consequence } : [];
    })
    .toSorted((a, b) => Number(b.consequence.fails) - Number(a.consequence.fails));

const addition = ({ name, described: { example, type } }: MissingKey): string =>
  example === undefined ? `${name}, which is ${typeName(type)}` : `${name} = ${example}`;

/** One finding for each key that is there under a wrong spelling, and one for all the others. */
export function missingKeys(shaped: ShapedTable): Problem[] {
  const { table, shape } = shaped;
  const about = (names: string[], { fails, inGame }: Consequence): Omit<Problem, "at"> => ({
    message: `${shape.what.replace(/^an? /, "this ")} has no ${names.join(" and no ")}`,
    inGame,
    tolerated: !fails,
  });
  const problems: Problem[] = [];
  const absent: MissingKey[] = [];
  for (const lack of lacksOf(shaped)) {
    const misspelt = misspeltKey(table, lack.name);
    if (misspelt) problems.push({ ...about([lack.name], lack.consequence), ...misspelt });
    else absent.push(lack);
  }
  const [worst] = absent;
  if (!worst) return problems;
  const names = absent.map(({ name }) => name);
  return [
    ...problems,
    { ...about(names, worst.consequence), at: table.at, help: `add ${absent.map(addition).join(" and ")}` },
  ];
}
