// The math and bit libraries, with Garry's Mod's additions.
import { compute } from "../operators.js";
import type { Call, NativeBody } from "../values.js";
import { library, numberAt } from "./arguments.js";

type Formula = (...numbers: number[]) => number | number[];

/** Wraps a formula as a built-in function that needs a number for each of the formula's parameters. */
const numeric = (formula: Formula) => (call: Call) =>
  formula(...Array.from({ length: formula.length }, (_, i) => numberAt(call, i)));

const folding = (combine: (a: number, b: number) => number) => (call: Call) =>
  call.args.reduce<number>((total, _, i) => (i === 0 ? total : combine(total, numberAt(call, i))), numberAt(call, 0));

const toDecimals = (round: (value: number) => number) => (call: Call) => {
  const scale = 10 ** numberAt(call, 1, 0);
  return round(numberAt(call, 0) * scale) / scale;
};

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);
const normalizeAngle = (degrees: number): number => compute("%", degrees + 180, 360) - 180;

const formulas = (all: Record<string, Formula>): Record<string, NativeBody> =>
  Object.fromEntries(Object.entries(all).map(([name, formula]) => [name, numeric(formula)]));

const { abs, acos, asin, atan, atan2, ceil, cos, cosh, exp, floor, log10, sin, sinh, sqrt, tan, tanh } = Math;

export const makeMathLibrary = library(
  "math",
  {
    ...formulas({ abs, acos, asin, atan, atan2, ceil, cos, cosh, exp, floor, log10, sin, sinh, sqrt, tan, tanh }),
    ...formulas({
      deg: (radians) => radians * (180 / Math.PI),
      rad: (degrees) => degrees * (Math.PI / 180),
      pow: (a, b) => compute("^", a, b),
      fmod: (a, b) => a % b,
      mod: (a, b) => a % b,
      modf: (value) => [Math.trunc(value), Number.isFinite(value) ? value % 1 : 0],
      ldexp: (value, exponent) => value * 2 ** Math.trunc(exponent),
      Clamp: clamp,
      Sign: (value) => Math.sign(value) || 0,
      Remap: (value, low, high, newLow, newHigh) => newLow + ((value - low) / (high - low)) * (newHigh - newLow),
      Approach: (value, target, step) => clamp(target, value - abs(step), value + abs(step)),
      NormalizeAngle: normalizeAngle,
      AngleDifference: (a, b) => normalizeAngle(a - b),
      Distance: (x1, y1, x2, y2) => Math.hypot(x2 - x1, y2 - y1),
      TimeFraction: (start, end, now) => (now - start) / (end - start),
      SnapTo: (value, multiple) => floor(value / multiple + 0.5) * multiple,
    }),
    log: (call) => Math.log(numberAt(call, 0)) / (call.args.length > 1 ? Math.log(numberAt(call, 1)) : 1),
    min: folding(Math.min),
    max: folding(Math.max),
    Min: folding(Math.min),
    Max: folding(Math.max),
    Round: toDecimals((value) => floor(value + 0.5)),
    Truncate: toDecimals(Math.trunc),
  },
  `random randomseed Rand frexp ApproachAngle BinToInt BSplinePoint calcBSplineN CHSpline CubicBezier Dist DistanceSqr
   ease EaseInOut Factorial IntToBin IsNearlyEqual QuadraticBezier`,
  { pi: Math.PI, tau: 2 * Math.PI, huge: Infinity },
);

export const makeBitLibrary = library(
  "bit",
  {
    band: folding((a, b) => a & b),
    bor: folding((a, b) => a | b),
    bxor: folding((a, b) => a ^ b),
    ...formulas({
      bnot: (a) => ~a,
      tobit: (a) => a | 0,
      lshift: (a, b) => a << b,
      rshift: (a, b) => (a >>> b) | 0,
      arshift: (a, b) => a >> b,
    }),
  },
  "bswap rol ror tohex",
);
