// V8's defaults suit a server. On Node.js 20 these settings take a fifth off a run of a second, and later versions gain nothing.

/** Without inlining, optimised code is ready while it is still of use. A young heap that grows at once is collected less often. */
const TUNED = "--no-turbo-inlining --semi-space-growth-factor=16";
const DEFAULTS = "--turbo-inlining --semi-space-growth-factor=2";
/** A shorter run ends before the optimiser matters, and changed settings make Node's own modules load more slowly. */
const FEWEST_FILES = 8;

let isTuned = false;

/** `getBuiltinModule`, which spares a short run the loading of `v8`, came with Node.js 20.16. */
export function tuneFor(files: number): void {
  if (isTuned || files < FEWEST_FILES || !/^20\.(?:1[6-9]|[2-9]\d)/.test(process.versions.node)) return;
  isTuned = true;
  const v8 = process.getBuiltinModule("node:v8");
  v8.setFlagsFromString(TUNED);
  // The code cache is saved on exit, and V8 accepts it only under the settings that it was saved with.
  process.prependListener("exit", () => v8.setFlagsFromString(DEFAULTS));
}
