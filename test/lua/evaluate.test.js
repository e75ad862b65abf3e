import { expect, test } from "vitest";
import { evaluate, runLua } from "../support/lua.js";
import { GARRYS_MOD, STANDARD } from "./cases.js";

test.each([...STANDARD, ...GARRYS_MOD])("%s", (body, expected) => {
  expect(evaluate(body)).toBe(expected);
});

test.each([
  "io",
  "dofile",
  "loadstring",
  "process",
  "globalThis",
  "constructor",
  "_G.__proto__",
  '( "" ).constructor',
  "Vector().constructor",
  "Photon2.toString",
  "string.hasOwnProperty",
])("%s gives a file nothing of the host", (name) => expect(evaluate(`return ${name}`)).toBe("nil"));

test("one file's changes to the libraries do not reach the next", () => {
  runLua("string.upper = nil math.pi = 3 Photon2.SequenceBuilder.Add = nil vector_origin.x = 1");
  expect(
    evaluate("return ( 'a' ):upper(), math.pi > 3, #Photon2.SequenceBuilder.New():Add( 1 ), vector_origin.x"),
  ).toBe("A true 1 0");
});
