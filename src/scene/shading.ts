// Translates a material's shader and parameters into the description that the page draws.
import { numbersIn } from "../assets/material-proxies.js";
import type { Material } from "../assets/vmt.js";
import { combine, type Xyz } from "../geometry/geometry.js";
import { ONE } from "../geometry/pose.js";
import { BLANK_MATERIAL } from "../photon/classes.js";
import type { SceneMaterial } from "../playback/material.js";

/** The shaders that bend or darken what is behind them. They are drawn as clear glass. */
const SEE_THROUGH_SHADER = /^(?:refract|water|modulate|decalmodulate)/;
const UNLIT_SHADER = /^(?:unlit|sprite|wireframe)/;
/** When a material's file is missing, a name like these is the only sign that it is transparent. */
const GLASS_NAME = /(?:glass|window|windshield|lens)[^/]*$/;
const GLASS = { blending: "translucent", opacity: 0.25, gloss: 0.9, reflection: 0.2 } as const;
const PLAIN_GREY: Xyz = [0.6, 0.6, 0.6];
/** The share of a reflection that is left, on average, by a mask and by the Fresnel effect. */
const REFLECTION_SHARES = { mask: 0.5, fresnel: 0.6 };
/** The share of a reflection's strength that is seen as gloss. Even a faint reflection is sharp. */
const GLOSS_PER_REFLECTION = 12;
const MOST_GLOSS = 0.9;

const times = (a: Xyz, b: Xyz): Xyz => combine(a, b, (x, y) => x * y);
const clamped = (value: number): number => Math.min(Math.max(value, 0), 1);
const flag = (isSet: boolean): true | undefined => isSet || undefined;

/** Typed access to a material's parameters. A word such as "true" counts as 0, as it does in the game. */
class Parameters {
  constructor(private readonly keys: Material["keys"]) {}

  has(key: string): boolean {
    return !!this.keys.get(key);
  }

  number(key: string, usual: number): number {
    return this.has(key) ? (numbersIn(this.keys.get(key))[0] ?? 0) : usual;
  }

  isOn(key: string, usual = 0): boolean {
    return Math.abs(this.number(key, usual)) >= 1;
  }

  /** A single number stands for a grey. */
  colour(key: string): Xyz {
    const [red = 1, green = red, blue = green] = numbersIn(this.keys.get(key)).map((part) => Math.max(part, 0));
    return [red, green, blue];
  }
}

/** Reads "center U V scale U V rotate DEGREES translate U V". The game scales, then turns, both about the centre. */
function textureTransformOf(text: string | undefined): SceneMaterial["textureTransform"] {
  const [cu = 0, cv = 0, su = 1, sv = 1, degrees = 0, tu = 0, tv] = numbersIn(text);
  if (tv === undefined || (su === 1 && sv === 1 && degrees === 0 && tu === 0 && tv === 0)) return undefined;
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const row = (u: number, v: number, shift: number): Xyz => [u, v, shift - u * cu - v * cv];
  return [row(cos * su, -sin * sv, cu + tu), row(sin * su, cos * sv, cv + tv)];
}

function shineOf(parameters: Parameters): Pick<SceneMaterial, "gloss" | "reflection"> {
  const isMasked =
    parameters.has("$envmapmask") ||
    parameters.isOn("$basealphaenvmapmask") ||
    parameters.isOn("$normalmapalphaenvmapmask");
  const reflection = parameters.has("$envmap")
    ? clamped(Math.max(...parameters.colour("$envmaptint"))) *
      (isMasked ? REFLECTION_SHARES.mask : 1) *
      (parameters.isOn("$envmapfresnel") ? REFLECTION_SHARES.fresnel : 1)
    : 0;
  // The usual conversion of a Phong exponent to a roughness.
  const roughness = (2 / (Math.abs(parameters.number("$phongexponent", 5)) + 2)) ** 0.25;
  const highlight = parameters.isOn("$phong") ? (1 - roughness) * clamped(parameters.number("$phongboost", 1)) : 0;
  return { reflection, gloss: Math.min(Math.max(highlight, reflection * GLOSS_PER_REFLECTION), MOST_GLOSS) };
}

/** A texture's alpha is often a mask for something else, so it makes a surface transparent only when a key says so. */
function blendingOf(
  parameters: Parameters,
): Pick<SceneMaterial, "blending" | "opacity" | "usesTextureAlpha" | "alphaCutoff"> {
  const opacity = clamped(parameters.number("$alpha", 1));
  if (parameters.isOn("$no_draw") || opacity === 0) return { blending: "hidden", opacity: 0 };
  const isAlphaTaken = ["$selfillum", "$basealphaenvmapmask"].some((key) => parameters.isOn(key));
  const [isTested, isTranslucent] = ["$alphatest", "$translucent"].map((key) => parameters.isOn(key) && !isAlphaTaken);
  const usesTextureAlpha = flag(!!isTested || !!isTranslucent);
  if (parameters.isOn("$additive")) return { blending: "additive", opacity, usesTextureAlpha };
  if (isTested && opacity === 1) {
    const alphaCutoff = clamped(parameters.number("$alphatestreference", 0)) || 0.7;
    return { blending: "alpha-test", opacity, usesTextureAlpha, alphaCutoff };
  }
  return { blending: usesTextureAlpha || opacity < 1 ? "translucent" : "opaque", opacity, usesTextureAlpha };
}

function selfIlluminationOf(parameters: Parameters): Xyz | undefined {
  if (parameters.isOn("$selfillum")) return parameters.colour("$selfillumtint");
  if (!parameters.isOn("$emissiveblendenabled")) return undefined;
  return times(parameters.colour("$emissiveblendtint"), parameters.colour("$emissiveblendstrength"));
}

/** Everything about a material but its textures. */
export function shadingOf(name: string, { shader, keys, proxied }: Material): SceneMaterial {
  const parameters = new Parameters(keys);
  const blending = blendingOf(parameters);
  if (SEE_THROUGH_SHADER.test(shader) && blending.blending !== "hidden")
    return { name, ...GLASS, tint: parameters.colour("$refracttint"), ignoresEntityColour: true };
  const isTinted = parameters.isOn("$allowdiffusemodulation", 1) && !parameters.isOn("$notint");
  return {
    name,
    ...blending,
    ...shineOf(parameters),
    textureTransform: textureTransformOf(keys.get("$basetexturetransform")),
    tint: isTinted ? times(parameters.colour("$color"), parameters.colour("$color2")) : ONE,
    isTintMasked: flag(parameters.isOn("$blendtintbybasealpha")),
    // The game passes an entity's colour in $color, so a proxy that sets $color discards it.
    ignoresEntityColour: flag(!isTinted || proxied.has("$color")),
    isTwoSided: flag(parameters.isOn("$nocull")),
    isUnlit: flag(UNLIT_SHADER.test(shader)),
    selfIllumination: selfIlluminationOf(parameters),
  };
}

/** The textures that the page draws of a material, as they are written. */
export function textureNamesOf({ shader, keys }: Material): { base?: string; frame?: number; normalMap?: string } {
  if (SEE_THROUGH_SHADER.test(shader)) return {};
  const parameters = new Parameters(keys);
  const hasNormalMap = !UNLIT_SHADER.test(shader) && !parameters.isOn("$ssbump");
  return {
    base: keys.get("$basetexture")?.trim(),
    frame: Math.max(Math.trunc(parameters.number("$frame", 0)), 0),
    normalMap: hasNormalMap ? keys.get("$bumpmap")?.trim() : undefined,
  };
}

/** A material whose base texture cannot be read. What its texture would make transparent must not hide a lamp. */
export function withoutTexture(material: SceneMaterial): SceneMaterial {
  const plain = { ...material, tint: times(material.tint, PLAIN_GREY), isPlain: true } as const;
  if (!material.usesTextureAlpha && material.blending !== "additive") return plain;
  const blending = material.blending === "additive" ? "additive" : GLASS.blending;
  return { ...plain, blending, opacity: material.opacity * GLASS.opacity };
}

/** The stand-in for a material that cannot be read. `path` is its name in lower case. */
export function plainMaterial(name: string, path: string): SceneMaterial {
  const plain = { name, blending: "opaque", opacity: 1, tint: PLAIN_GREY, gloss: 0.3, reflection: 0 } as const;
  if (path === BLANK_MATERIAL) return { ...plain, blending: "hidden", opacity: 0 };
  return { ...plain, ...(GLASS_NAME.test(path) && { ...GLASS, ignoresEntityColour: true }), isPlain: true };
}
