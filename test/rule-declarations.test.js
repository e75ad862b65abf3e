import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import glob from "fast-glob";
import { expect, test } from "vitest";
import { RULES } from "../src/checker/rules/index.js";

const cwd = fileURLToPath(new URL("../src/checker", import.meta.url));
const read = (file) => readFileSync(`${cwd}/${file}`, "utf8");

test("every rule is registered, and lies in a file of its own name", () => {
  const files = glob.sync("rules/*/*.ts", { cwd }).filter((file) => /^export const \w+: Rule =/m.test(read(file)));
  expect(RULES.map(({ name }) => name)).toEqual(files.map((file) => basename(file, ".ts")).sort());
});

test("the checker's general code imports only the rules that stop a file from loading", () => {
  const imported = glob
    .sync(["*.ts", "schemas/*.ts"], { cwd })
    .flatMap((file) => [...read(file).matchAll(/\/rules\/\w+\/([\w-]+)\.js/g)].map(([, name]) => name));
  expect(new Set(imported)).toEqual(new Set(["limit-exceeded", "syntax-error"]));
});
