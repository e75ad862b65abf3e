// How a surface is drawn, as plain data that suits any renderer.
import type { Xyz } from "../geometry/geometry.js";

/**
 * How a surface combines with what is behind it. "alpha-test" cuts holes where alpha is below `alphaCutoff`,
 * "translucent" blends by alpha, and "additive" adds its colour times alpha.
 */
export type Blending = "opaque" | "alpha-test" | "translucent" | "additive" | "hidden";

/** Colours are in sRGB from 0 to 1, and may pass 1. Textures are ids in `PreviewData.textures`. */
export interface SceneMaterial {
  /** As an author would write it, such as "photon/common/blank". */
  name: string;
  blending: Blending;
  /** The base texture. Without one, the surface has the colour of its tint. */
  texture?: number;
  /** The rows of a matrix that is applied to (u, v, 1), where v runs down the picture. */
  textureTransform?: [u: Xyz, v: Xyz];
  /** Multiplies the base texture, as the entity's colour does. */
  tint: Xyz;
  /** The tint and the entity's colour apply only as far as the base texture's alpha says. */
  isTintMasked?: true;
  /** The entity's colour does not tint it. A car's tyres and trim have this, and its paint does not. */
  ignoresEntityColour?: true;
  /** The surface's alpha is this, times the base texture's alpha if `usesTextureAlpha` is set. */
  opacity: number;
  usesTextureAlpha?: true;
  alphaCutoff?: number;
  isTwoSided?: true;
  /** Shown at its own colour whatever the light. */
  isUnlit?: true;
  /** The surface also gives off its colour times this, as far as the base texture's alpha says. */
  selfIllumination?: Xyz;
  /** How sharp the highlights are, from 0 for matt to 1 for polished. */
  gloss: number;
  /** How much of its surroundings the surface mirrors, from 0 to 1. Paint is near 0.2, and chrome near 1. */
  reflection: number;
  /** In tangent space, with green pointing down the picture. */
  normalMap?: number;
  /** The material or its base texture is missing or damaged, so this is a plain stand-in. */
  isPlain?: true;
  omission?: MaterialOmission;
}

/** What a material is drawn without. Materials with the same cause have the same `why`. */
export interface MaterialOmission {
  noun: "material" | "texture";
  name: string;
  why: string;
}

/** The game can replace only the materials in a model's first slots. */
export const REPLACEABLE_SLOTS = 32;

/** The settings of an entity that decide how its surfaces look. */
export interface Paint {
  /** The id of the material in each slot. Of two for one slot, the later counts. */
  materials?: [slot: number, material: number][];
  skin?: number;
  colour?: EntityColour;
}

/** An entity's colour in sRGB and its opacity, each from 0 to 1. An opacity below 1 makes all its parts translucent. */
export type EntityColour = [red: number, green: number, blue: number, opacity: number];
