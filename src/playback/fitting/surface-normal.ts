// Finds which way an area of a surface faces. One triangle's normal does not tell: on a grille it may point anywhere.
import { add, cross, dot, length, normalize, scale, subtract, type Xyz } from "../../geometry/geometry.js";
import { meanOf } from "./part-shape.js";
import { ALL_ROUND, type Hit, type Surface, UP } from "./surface.js";

/** A panel is smooth when its points are no further from its plane than this share of their distance from the middle. */
const SMOOTH = 0.12;
/** Open air is looked for this far from a rough surface. */
const OPEN_AIR = 10;
/** A part of a normal below this counts as 0, which gives round angles. That is 2 degrees if smooth, and 25 if rough. */
const SQUARE = { smooth: 0.035, rough: 0.42 };
/** A rough surface faces level unless its normal is this nearly vertical, which is about 30 degrees. */
const VERTICAL = 0.87;

const squared = (normal: Xyz, least: number): Xyz =>
  normalize(normalize(normal).map((value) => (Math.abs(value) < least ? 0 : value)) as Xyz);

/** The surface under a point that is `offset` from `point`. The search is short, so that it finds no other panel. */
export function surfaceNear(surface: Surface | undefined, point: Xyz, offset: Xyz, normal: Xyz): Xyz | undefined {
  const height = Math.min(0.5 + 0.6 * length(offset), 8);
  return surface?.cast(add(add(point, offset), scale(normal, height)), scale(normal, -1), 2 * height)?.point;
}

/** Undefined unless the surface is smooth for `radius` around the hit. */
function panelNormal(surface: Surface, { point, normal }: Hit, radius: number): Xyz | undefined {
  const left = normalize(cross(Math.abs(normal[2]) > 0.9 ? [1, 0, 0] : UP, normal));
  const [across, along] = [left, cross(normal, left)].map((side) => {
    const [a, b] = [radius, -radius].map((step) => surfaceNear(surface, point, scale(side, step), normal));
    const isSmooth = a && b && Math.abs(dot(subtract(meanOf([a, b]), point), normal)) < SMOOTH * radius;
    return isSmooth ? subtract(a, b) : undefined;
  });
  return across && along && cross(across, along);
}

/** The mean of the directions in which nothing is near. */
function towardsOpenAir(surface: Surface, { point, normal }: Hit): Xyz | undefined {
  const origin = add(point, scale(normal, 0.1));
  const open = ALL_ROUND.map(normalize).filter((direction) => !surface.cast(origin, direction, OPEN_AIR));
  const mean = meanOf(open);
  return length(mean) > 0.1 ? mean : undefined;
}

/**
 * The normal of the area within `radius` of a hit. A smooth panel has its own, and a rough one faces the open air.
 * What overhangs a recess or juts out below it would tilt that direction, so it is made level.
 */
export function areaNormal(surface: Surface | undefined, hit: Hit, radius: number): Xyz {
  const smooth = surface ? panelNormal(surface, hit, radius) : hit.normal;
  if (smooth) return squared(smooth, SQUARE.smooth);
  const [x, y, z] = normalize((surface && towardsOpenAir(surface, hit)) ?? hit.normal);
  return squared([x, y, Math.abs(z) > VERTICAL ? z : 0], SQUARE.rough);
}
