// What docs/architecture.md says of the source.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { filesIn, ROOT } from "./support/files.js";

/** For each source file, those that it imports, for types too. */
const IMPORTS = new Map(
  Object.entries(filesIn(join(ROOT, "src")))
    .filter(([path]) => /\.tsx?$/.test(path))
    .map(([path, text]) => [
      path.replace(/x$/, ""),
      [...String(text).matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(
        ([, to]) => `${posix.join(posix.dirname(path), to)}.ts`,
      ),
    ]),
);

function reachedFrom(path) {
  const reached = new Set(IMPORTS.get(path));
  for (const next of reached) for (const further of IMPORTS.get(next)) reached.add(further);
  return reached;
}

test("only the evaluator imports itself in a circle", () => {
  const inCircles = [...IMPORTS.keys()].filter((path) => reachedFrom(path).has(path));
  expect(inCircles.filter((path) => !path.startsWith("lua/"))).toEqual([]);
  expect(inCircles).toContain("lua/statements.ts");
});

test("every folder has its invariant written down", () => {
  const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
  const folders = readdirSync(join(ROOT, "src")).filter((name) => !name.includes("."));
  expect(folders.filter((name) => !page.includes(`| \`${name}/\``))).toEqual([]);
});

test("every file that the page names exists", () => {
  const named = readFileSync(join(ROOT, "docs/architecture.md"), "utf8").match(/(?<=`src\/)[a-z/-]+\.tsx?(?=`)/g);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !existsSync(join(ROOT, "src", path)))).toEqual([]);
});
