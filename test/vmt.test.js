// What a .vmt file says about how a surface is drawn.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../src/assets/bytes.js";
import { readMaterial } from "../src/assets/vmt.js";
import { shadingOf } from "../src/scene/shading.js";
import { runs } from "./support/fuzz.js";
import { rounded } from "./support/preview-data.js";

const shading = (text, included) => shadingOf("it", readMaterial(text, included));
const lit = (keys) => shading(`VertexLitGeneric { ${keys} }`);

describe("a material", () => {
  test.each([
    ["opaque", '"VertexLitGeneric" { "$translucent" "0" "$alpha" "1" }'],
    ["opaque", 'a {\r\n// "$translucent" 1\r\n/* $additive 1 */ }'],
    ["opaque", "a { Proxies { Sine { $alpha 0 } } }"],
    ["opaque", 'a { "<dx90" { $translucent 1 } $additive 1 [$X360] }'],
    ["opaque", "a { $translucent true }"],
    ["opaque", "a { $translucent 1 $selfillum 1 }"],
    ["translucent", '\ufeff"A"\r{\r\t"$TransLucent" "1"// see-through\r}'],
    ["translucent", "a { Proxies { } $alpha .5 }"],
    ["translucent", "\xef\xbb\xbfRefract { }"],
    ["additive", "a{$color [1 1 1] $additive 1 [!$X360]}"],
    ["alpha-test", 'a { $basetexture "" $alphatest 1'],
    ["hidden", 'a { "$additive" "1" "$alpha" "0" }'],
    ["hidden", "a { $no_draw 1 }"],
  ])("is %s: %j", (blending, text) => expect(shading(text).blending).toBe(blending));

  test.each([
    [[1, 0.2, 0], '$color2 "{255 51 0}"'],
    [[0.25, 0.5, 0.1], '$color ".5" $color2 "[.5 1 .2]"'],
    [[1, 0, 0], '$color2 "[1 0 0]" $color2 "[0 1 0]"'],
    [[0, 1, 0], 'hdr?$color2 "[0 1 0]" $color2 "[1 0 0]" 360?$color2 "[0 0 1]" !srgb?$color2 "[0 0 1]"'],
    [[0, 1, 0], 'VertexLitGeneric_DX9 { $color2 "[0 1 0]" } $color2 "[1 0 0]" VertexLitGeneric_DX8 { $color2 0 }'],
    [[1, 1, 1], '$color2 "[1 0 0]" $allowdiffusemodulation false'],
    [[0.2, 0.2, 1], '$fix "{51 51 255}" Proxies { Equals { srcVar1 $Fix resultVar $color } }'],
    [[0.5, 0, 0], '$a "[1 0 0]" $b .5 Proxies { Multiply { srcVar1 $a srcVar2 $b resultVar $color2 } }'],
    [[1, 0.5, 1], '$a "[0 0 .5]" Proxies { Equals { srcVar1 "$a[2]" resultVar "$color2[1]" } }'],
    [[1, 1, 1], "$a 0 Proxies { Sine { resultVar $a } Equals { srcVar1 $a resultVar $color2 } }"],
  ])("has the tint %j with %s", (tint, keys) => expect(rounded(lit(keys).tint)).toEqual(tint));

  test("takes its entity's colour unless it forbids that, or a proxy overwrites it", () => {
    const kinds = [
      "",
      '$allowdiffusemodulation "false"',
      "$fix 1 Proxies { Equals { srcVar1 $fix resultVar $color } }",
    ];
    expect(kinds.map((keys) => lit(keys).ignoresEntityColour)).toEqual([undefined, true, true]);
  });

  test("scales and turns its texture about the centre", () => {
    const rows = (keys) => lit(keys).textureTransform?.flatMap(rounded);
    expect(rows('$basetexturetransform "center .5 .5 scale 1 1 rotate 0 translate 0 0"')).toBeUndefined();
    expect(rows('$basetexturetransform "center .5 .5 scale 2 4 rotate 0 translate .1 0"')).toEqual([
      2, 0, -0.4, 0, 4, -1.5,
    ]);
    expect(rows("$turn 90 Proxies { TextureTransform { rotateVar $turn resultVar $basetexturetransform } }")).toEqual([
      0, -1, 1, 1, 0, 0,
    ]);
  });

  test("is matt, glossy paint or chrome", () => {
    const shine = (keys) => rounded([lit(keys).gloss, lit(keys).reflection]);
    expect(shine("$envmaptint 1 $phongexponent 30")).toEqual([0, 0]);
    expect(shine("$phong 1 $phongexponent 30")).toEqual([0.5, 0]);
    expect(shine('$envmap env_cubemap $envmaptint "[.2 .2 .2]"')).toEqual([0.9, 0.2]);
    expect(shine("$envmap env_cubemap")).toEqual([0.9, 1]);
  });

  test.each([
    ["", /name of a shader/],
    [Buffer.from("\ufeffVertexLitGeneric { $alpha 1 }", "utf16le").toString("latin1"), /UTF-16/],
    ["patch { include me }", /include each other/],
  ])("is refused with the cause: %j", (text, cause) => expect(() => readMaterial(text, () => text)).toThrow(cause));
});

describe("a patch", () => {
  const included = (path) => ({ "materials/a/glass.vmt": "a { $translucent 1 }" })[path];
  const patch = (rest) => `Patch { include "materials\\a\\Glass.vmt" ${rest} }`;

  test("inserts any key, and replaces only those that its base has", () => {
    const { shader, keys } = readMaterial(
      patch("replace { $translucent 0 $additive 1 } insert { $nocull 1 }"),
      included,
    );
    expect([shader, Object.fromEntries(keys)]).toEqual(["a", { $translucent: "0", $nocull: "1" }]);
  });

  test("can insert proxies, and include another patch", () => {
    const inner = patch("insert { $red [1 0 0] Proxies { Equals { srcVar1 $red resultVar $color } } }");
    const outer = "patch { include inner replace { $red [0 1 0] } }";
    const { tint, blending } = shading(outer, (path) => included(path) ?? inner);
    expect([tint, blending]).toEqual([[0, 1, 0], "translucent"]);
  });

  test("keeps its own keys when its base is missing", () => {
    const { keys, missingBase } = readMaterial(patch("insert { $nocull 1 }"));
    expect([keys.get("$nocull"), missingBase]).toEqual(["1", "materials/a/glass.vmt"]);
  });
});

test("any text gives a FormatError or a material whose numbers are finite", () => {
  const words = `patch a include insert replace Proxies Multiply Divide TextureTransform srcVar1 srcVar2 resultVar $alpha
    $color $color[1] hdr?$color2 $basetexturetransform $phong $phongexponent 0 -2 1e300 [1,2,3,4,1e300,1e300,1] " { { } [ ] // \0`;
  const soup = fc.array(fc.constantFrom(...words.split(/\s+/), "\n"), { maxLength: 40, size: "max" });
  const holds = (parts) => {
    const text = parts.join(" ");
    expect(shading(`a { $no_draw 1 }${text}`).blending).toBe("hidden");
    expect(JSON.stringify(shading(`a { $color 1e300 $color2 1e300 ${text}`))).not.toContain("null");
    try {
      shading(text, () => text);
    } catch (error) {
      expect(error).toBeInstanceOf(FormatError);
    }
  };
  fc.assert(fc.property(soup, holds), runs(500));
});
