// What the bundled command line prints when it meets a fault of its own.
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE, folder, photonc } from "../support/files.js";

/** Breaks a built-in function for one file's text, which stands in for a fault in photonc. */
const SABOTAGE = `const { slice } = String.prototype;
String.prototype.slice = function (...range) {
  if (this.length > 500 && this.includes("COMPONENT.Segments")) throw new TypeError("planted");
  return slice.apply(this, range);
};`;

test("a crash report names the functions of the source", () => {
  const cwd = folder({ "sabotage.cjs": SABOTAGE });
  const env = {
    PHOTONC_DEBUG: "1",
    NODE_OPTIONS: `--stack-trace-limit=50 --require ${JSON.stringify(join(cwd, "sabotage.cjs"))}`,
  };
  const { status, stderr } = photonc(cwd, ["check", EXAMPLE, "--no-cache"], { env });
  expect(status).toBe(2);
  expect(stderr).toContain("TypeError: planted");
  expect(stderr).toMatch(/at readLibraryFile /);
});
