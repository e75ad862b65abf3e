import { expect, test } from "vitest";
import { Source } from "../../src/base/source.js";
import { encode } from "../../src/base/text.js";
import { parse } from "../../src/syntax/parse.js";

function errorsIn(text) {
  const source = new Source("test.lua", encode(text));
  return parse(source).errors.map(
    ({ at, message }) => `${Object.values(source.position(at.start)).join(":")} ${message}`,
  );
}

test.each([
  ["x = {\n\ta = 1\n\tb = 2\n}", "2:6 a comma is missing after this"],
  ["x = {\n\ta = f() -- why\n\t['b'] = 2\n}", "2:8 a comma is missing after this"],
  ["x = f( 1 2 )", "1:8 a comma is missing after this"],
  ["x = { “a b” }", "1:7 a curly quote cannot start or end a string"],
  ["local\u00a0x\u00a0y z", "1:6 Lua cannot read a no-break space (U+00A0) here"],
  ["x = {\n\ta = {\n\t\t1,\n\tb = {},\n}\ny.z = {}", "2:6 this { is never closed"],
  ["x = {\n\t{ 1, 2,\n\t{ 3 },\n}", "2:2 this { is never closed"],
  ["x = {\n\t{ 1 } },\n\t{ 3 },\n}", "2:8 this } closes nothing"],
  ["x = {\n\ta =\n\t\tb = 1,\n\t},\n}", "2:4 a { is missing after this"],
  ["x = f( 1\ny = 2", "1:6 this ( is never closed"],
  ['x = "abc\ny = 1', "1:5 this string is never closed"],
  ["x = [[abc\ny = 1", "1:5 this [[ is never closed"],
  ["x = 1 /* abc", "1:7 this comment is never closed"],
  ['x = "models\\sentry"', "1:12 a backslash starts an escape code, and this is not a valid one"],
  ["f( 1, )", "1:5 there is nothing after this comma"],
  ["f( , 1 )", "1:4 there is nothing before this comma"],
  ["x = { 1,, 2 }", "1:9 there is one comma too many"],
  ["if a = 1 then end", "1:6 a single = cannot compare"],
  ["x += 1", "1:3 Lua has no +="],
  ["x = { 2D = {} }", "1:8 a name cannot start with a digit"],
  ["if a then\nx = 1", "2:5 an end is missing"],
  ["a.b = {},\n\na.c = {}", "1:9 a comma cannot follow a statement"],
  ['a.b = "x", -- why\nlocal c = 1', "1:10 a comma cannot follow a statement"],
  [
    "t = { f = function()\nif a then\nelse if b then\nend\nend }",
    '3:1 "else if" opens a second if, which lacks its end',
  ],
  ["if a then else if b then end end\nx = = 1", '2:5 a value should come before "="'],
  ["local x == 1", "1:9 a double == compares, and cannot assign"],
  ["x = 1\n# note", "2:1 a # does not start a comment in Lua"],
  ["if a==1then end", '1:7 Lua reads "1then" as one word, which is not a number'],
  ['x = 1.."a"', '1:5 Lua reads "1.." as one word, which is not a number'],
  ["x = 1.2.3", '1:5 "1.2.3" is not a number'],
  ["x = f( 90° )", '1:8 "90°" is not a number'],
  ["x = 0b101", "1:5 a binary number needs LuaJIT 2.1, which not every branch of Garry's Mod has"],
  ["x = f( 0, –5.5 )", "1:11 Lua cannot read an en dash (U+2013) here"],
  ["x = { 1，2 }", "1:8 Lua cannot read a full-width , (U+FF0C) here"],
  ["x = 1\n\ufefflocal y\nz()", "2:1 Lua cannot read a byte order mark (U+FEFF) here"],
  ["l\u043ecal x = 1", "1:2 Lua cannot read a Cyrillic \u043e (U+043E) here"],
  ['x = { "a”, "b" }', "1:9 a curly quote cannot start or end a string"],
  ['x = "abc”', "1:9 a curly quote cannot start or end a string"],
  ["x = 1\n\x1a", "2:1 there is an invisible control character (U+001A) here"],
  [
    "x = {\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> b\n}",
    "2:1 this is a marker of a merge conflict that was never resolved",
  ],
  [
    "Here it is:\n```lua\nx = 1\n```",
    "2:1 this is a Markdown code fence, as Discord and chat programs put around code",
  ],
  ["--[[\n=======\n```\n]] x = = 1", '4:8 a value should come before "="'],
  ["{\\rtf1 x = 1}", "1:1 this file is saved as rich text (RTF), which Garry's Mod cannot load"],
  ["<!DOCTYPE html>", "1:1 this file is saved as a web page, which Garry's Mod cannot load"],
  ["@", '1:1 Lua does not expect "@" here'],
  ["\ufeffx = !a && '😀' || b c = = 1", '1:25 a value should come before "="'],
])("%j", (text, expected) => {
  expect(errorsIn(text)).toEqual([expected]);
});

test("every missing comma is found in one run", () => {
  expect(errorsIn("x = {\n1\n2\n3 }")).toEqual([
    "2:1 a comma is missing after this",
    "3:1 a comma is missing after this",
  ]);
});

test.each(["x = 0x.8 + 0X.8p1 + 0xe+1 + .5e-3 .. 1", "#!/bin/lua it's\nx = 1", "\ufeff#!lua\nx = 1", "ébreak = a1..b"])(
  "%j is valid",
  (text) => expect(errorsIn(text)).toEqual([]),
);

const names = (count) => Array.from({ length: count }, (_, index) => `a${index}`);
const locals = (count) => `local ${names(count)}\n`;

test.each([
  ["200 locals", 200, locals],
  ["200 locals", 196, (count) => `${locals(count)} for i = 1, 2 do end`],
  [
    "60 locals from outside",
    60,
    (count) => `${locals(count)} function f() return function() g( ${names(count)} ) end end`,
  ],
  ["more values", 248, (count) => `f( ${names(count)} )`],
  ["nested too deeply", 198, (count) => `x = ${names(count).join(" .. ")}`],
])("LuaJIT's limit: %s, at %d", (words, most, code) => {
  expect(errorsIn(code(most))).toEqual([]);
  expect(errorsIn(code(most + 1))).toEqual([expect.stringContaining(words)]);
});
