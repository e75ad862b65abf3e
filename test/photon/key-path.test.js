// The pattern language for paths of keys.
import { expect, test } from "vitest";
import { matchesPath, matchesPathPrefix } from "../../src/photon/key-path.js";

test.each([
  // The path, the pattern, whether it matches, and whether it matches as a prefix.
  [["Segments", "Bar", "Frames", 1], "Segments/*/Frames/#", true, true],
  [["Segments", "Bar", "Frames", "1"], "Segments/*/Frames/#", false, false],
  [["Segments", "a/b"], "Segments/*", true, true],
  [["Segments"], "Segments/*/Frames", false, true],
  [["Segments", "Bar", "Off"], "Segments/*", false, false],
  [["Flags", 2], "Features|Flags/2", true, true],
  [["Options"], "Options/**", true, true],
  [["Options", "Width", 1], "Options/**", true, true],
  [["Inputs", "Width"], "Options/**", false, false],
  [[], "Options/**", false, true],
])("%j against %s", (path, pattern, matches, isPrefix) => {
  expect([matchesPath(path, pattern), matchesPathPrefix(path, pattern)]).toEqual([matches, isPrefix]);
});
