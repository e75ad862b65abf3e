// Reads .vmt and .vtf files to tell whether a material is solid, glass or invisible, and what colour it has.
import { byteString } from "../assets/bytes.js";
import { MATERIAL_BYTES, readMaterial, surfaceOf } from "../assets/vmt.js";
import { valueOf } from "../base/result.js";
import { lowerCase } from "../base/text.js";
import { combine, type Xyz } from "../geometry/geometry.js";
import { ONE } from "../geometry/pose.js";
import { BLANK_MATERIAL } from "../photon/classes.js";
import type { Surface } from "../playback/material.js";
import type { SceneAssets } from "./preview-input.js";
import { hexOf, type MaterialStyle } from "./state-styles.js";

/** A .vtf file's header holds the texture's average colour, in linear light. */
const AVERAGE_AT = 32;
const HEADER_BYTES = AVERAGE_AT + 12;
const GAMMA = 2.2;
const TINTS = ["color", "color2", "selfillumtint"];
/** When a material's file is missing, a name like these is the only sign that it is transparent. */
const GLASS_NAME = /(?:glass|window|windshield|lens)[^/]*$/;

/** Normalises a path as the game does: lower case, forward slashes, no leading slash. */
export const assetPath = (path: string): string =>
  lowerCase(path)
    .replace(/[\\/]+/g, "/")
    .replace(/^\//, "");

export class Materials {
  private readonly texts = new Map<string, string | undefined>();
  private readonly styles = new Map<string, ReturnType<MaterialStyle>>();

  constructor(private readonly assets: SceneAssets) {}

  /** The surface of the first of these materials whose file exists, or a guess from the first name. */
  surfaceOf(names: readonly string[]): Surface {
    const text = names.map((name) => this.textOf(name)).find((one) => one !== undefined);
    if (text !== undefined) return surfaceOf(text, this.included);
    const name = assetPath(names[0] ?? "");
    return name === BLANK_MATERIAL ? "hidden" : GLASS_NAME.test(name) ? "glass" : "solid";
  }

  readonly styleOf: MaterialStyle = (name) => {
    const style = this.styles.get(name) ?? { hides: this.surfaceOf([name]) === "hidden", colour: this.colourOf(name) };
    this.styles.set(name, style);
    return style;
  };

  private readonly included = (path: string): string | undefined => this.textOf(path.replace(/^materials\//, ""));

  private textOf(name: string): string | undefined {
    if (!this.texts.has(name)) {
      const path = `materials/${assetPath(name).replace(/\.vmt$/, "")}.vmt`;
      const bytes = valueOf(this.assets.bytes(path, MATERIAL_BYTES));
      this.texts.set(name, bytes && byteString(bytes));
    }
    return this.texts.get(name);
  }

  /** A material's average texture colour multiplied by its tints. Undefined when that is unknown or grey. */
  private colourOf(name: string): string | undefined {
    const { keys } = readMaterial(this.textOf(name) ?? "", this.included);
    const tints = TINTS.map((key) =>
      keys
        .get(`$${key}`)
        ?.match(/[\d.]+/g)
        ?.map(Number),
    ).filter((tint): tint is Xyz => tint?.length === 3);
    const rgb = tints.reduce(
      (all, tint) => combine(all, tint, (a, b) => a * b),
      this.averageOf(keys.get("$basetexture")),
    );
    return Math.min(...rgb) < Math.max(...rgb) ? hexOf({ rgb, isInverted: false }) : undefined;
  }

  private averageOf(texture: string | undefined): Xyz {
    const path = texture && `materials/${assetPath(texture).replace(/\.vtf$/, "")}.vtf`;
    const bytes = path ? valueOf(this.assets.bytes(path, HEADER_BYTES)) : undefined;
    if (!bytes || bytes.length < HEADER_BYTES || byteString(bytes.subarray(0, 4)) !== "VTF\0") return ONE;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const average = [0, 4, 8].map((at) => view.getFloat32(AVERAGE_AT + at, true) ** (1 / GAMMA)) as Xyz;
    return average.every(Number.isFinite) && Math.max(...average) > 0 ? average : ONE;
  }
}
