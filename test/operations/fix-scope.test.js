import { expect, test } from "vitest";
import { success } from "../../src/base/result.js";
import { Source } from "../../src/base/source.js";
import { pathsToTry } from "../../src/edits/fixes/scope.js";

test("a check tries a fix on the files that it can affect, and on no others", () => {
  const addon = {
    "/a/first.lua": [""],
    "/a/base.lua": [""],
    "/a/fixed.lua": ["mode1", "/a/base.lua"],
    "/a/derived.lua": ["", "/a/fixed.lua", "/a/base.lua"],
    "/a/listener.lua": ["mode1", "/a/listener_base.lua"],
    "/a/listener_base.lua": [""],
    "/a/sibling.lua": ["", "/a/base.lua"],
    "/b/first.lua": [""],
    "/b/unrelated.lua": ["MODE1"],
  };
  const sourceAt = (path) => new Source(path, addon[path][0]);
  const reports = Object.entries(addon).map(([path, [, ...bases]]) => ({
    path,
    includes: [],
    dependencies: [path, ...bases],
  }));
  const fix = { at: sourceAt("/a/fixed.lua").span(0, 5), text: "MODE1" };
  const paths = pathsToTry([fix], reports, { source: (path) => success(sourceAt(path)) });
  expect(Object.keys(addon).filter((path) => !paths.has(path))).toEqual(["/a/sibling.lua", "/b/unrelated.lua"]);
});
