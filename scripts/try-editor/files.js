// Small addons for the trials.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const COMPONENTS = "lua/photon-v2/library/components";

/** A component without errors. */
export const GOOD = readFileSync(
  new URL(`../../fixtures/example-addon/${COMPONENTS}/example_bar.lua`, import.meta.url),
);

/** Writes files by their paths below `root`, and returns that folder. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}
