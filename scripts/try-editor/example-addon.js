import { cpSync } from "node:fs";

/** Copies fixtures/example-addon to `folder`, and returns that folder. */
export function copyExampleAddon(folder) {
  cpSync(new URL("../../fixtures/example-addon", import.meta.url), folder, { recursive: true });
  return folder;
}
