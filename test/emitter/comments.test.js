import fc from "fast-check";
import { expect, test } from "vitest";
import { build, check } from "../../src/index.js";
import { COMPONENTS, folder } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { built, component, HEADER } from "../support/sources.js";

const KEEP = { format: "lua", keepComments: true };

/** The Lua with its comments, which must mean the same and build to itself. */
async function kept(text, others = {}) {
  const cwd = folder({ [`${COMPONENTS}/bar.lua`]: text, ...others });
  const lua = await built(cwd, KEEP);
  expect(await built(folder(lua), KEEP)).toEqual(lua);
  expect(await built(folder(lua))).toEqual(await built(cwd));
  return lua["bar.lua"];
}

const rulesIn = async (text) =>
  (await check({ cwd: folder({ "bar.lua": text }) })).diagnostics.map(({ rule }) => rule).sort();

test("comments follow their keys", async () => {
  const text = `// Credits: the modeller\n${HEADER}/* About */\n\nlocal unused = 1 -- goes with its local
COMPONENT.Extra = { -- opens
  -- above B
  B = 2, -- beside B
  A = { 1, 2, -- left
    3, --[[ four ]] 4 },
  -- C = 3,
} -- closes
-- above the title
COMPONENT.Title = "-- no comment"; // beside the title`;
  expect(await kept(text)).toBe(`-- Written by photonc.
-- Credits: the modeller
--[[ About ]]
${HEADER}
-- above the title
COMPONENT.Title = "-- no comment" -- beside the title

COMPONENT.Extra = { -- opens
	A = {
		1, 2, -- left
		3,
		--[[ four ]]
		4,
	},
	-- above B
	B = 2, -- beside B
	-- C = 3,
} -- closes
`);
  expect((await built(folder({ "bar.lua": text }), { format: "lua" }))["bar.lua"]).not.toMatch(/Credits|beside/);
});

test("a loop's comment is written once, and a function keeps its own", async () => {
  const lua = await kept(`${HEADER}-- helps\nlocal function half( n ) -- halves\n return n / 2 end
COMPONENT.List = {} for i = 1, 3 do COMPONENT.List[i] = { Size = i } -- grows\n end
COMPONENT.Half = function( n ) -- inner\n return half( n ) end -- outer`);
  for (const word of ["helps", "halves", "grows", "inner", "outer"]) expect(lua.split(`-- ${word}`)).toHaveLength(2);
});

test("line ends become line feeds, and a byte order mark goes", async () => {
  expect(await kept(`-- café\r\n--[[ a\r\nb ]]\r\n${HEADER}`)).toContain("-- café\n--[[ a\nb ]]\n");
  expect(await kept(`\ufeff-- 警光灯\n${HEADER}`)).toContain("photonc.\n-- 警光灯\n");
});

test("a suppression goes on hiding its findings, and no others", async () => {
  const frames = (
    first,
  ) => `COMPONENT.Segments = { Bar = { Frames = { "1", "[2] BOTH" }, Sequences = { FLASH = { 1, 2 } } } }
COMPONENT.Templates = { ["2D"] = {${first}\nOther = { Width = 4, Height = 1, Hieght = 2 }, } }`;
  const lamp = "Lamp = { Width = 4, Height = 1, Widht = 3 }, Third = { Width = 1, Height = 1, Widht = 3 },";
  for (const first of [`\n${lamp} // photonc-disable-line`, ` -- photonc-disable-next-line -- why\n${lamp}`]) {
    const text = component(frames(first));
    expect((await rulesIn(text)).length).toBeLessThan((await rulesIn(component(frames(lamp)))).length);
    expect(await rulesIn(await kept(text))).toEqual(await rulesIn(text));
  }
  const whole = component(`${frames(lamp)}\n-- photonc-disable`);
  expect(await rulesIn(await kept(whole))).toEqual(await rulesIn(whole));
});

test("no comment breaks out, wherever it stands", { timeout: FUZZ_TIMEOUT }, async () => {
  const body = fc
    .array(fc.constantFrom("]]", "]=]", "]", "[[", "[", "-", " x=1", '"', "/* ", "{", "="))
    .map((bits) => bits.join(""));
  const forms = [
    (b) => `//${b}\n`,
    (b) => `-- ${b}\n`,
    (b) => `/*${b} */`,
    (b) => `\n--[====[${b}\n ]====]`,
    () => "\n",
  ];
  const gap = fc
    .array(fc.tuple(fc.constantFrom(...forms), body), { maxLength: 2 })
    .map((all) => all.map(([form, b]) => form(b)).join(" "));
  const words =
    'COMPONENT.X = { 1 , 2 , B = { C = Vector( 1 ) } , A = { "a" , { } } ; F = function() end , N = { [1] = "n" , [0] = { } } } COMPONENT.Title = "t" '.split(
      " ",
    );
  await fc.assert(
    fc.asyncProperty(fc.array(gap, { minLength: words.length, maxLength: words.length }), async (gaps) => {
      await kept(HEADER + words.map((word, i) => `${gaps[i]} ${word} `).join(""));
    }),
    runs(40),
  );
});

test("comments need Lua", async () => {
  await expect(build({ cwd: folder(), keepComments: true })).rejects.toThrow("--format lua");
});
