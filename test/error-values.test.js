import { expect, test } from "vitest";
import { Source } from "../src/base/source.js";
import { jsonText, toJson } from "../src/emitter/json-values.js";
import { readLibraryFile } from "../src/loader/read-file.js";

test("a value that a runtime error left behind can be compared, but not written", () => {
  const file = readLibraryFile(new Source("a.lua", 'Photon2.RegisterComponent( { Name = "a", Width = {} + 1 } )'));
  const json = toJson(file.declarations[0].table);
  expect(json).toEqual({ Name: "a", Width: { lua: "an error" } });
  expect(() => jsonText(json)).toThrow("worked out from an earlier error");
});
