// Reads the numbers in a material's parameters, and runs the proxies whose result does not change as the game plays.
import { lowerCase } from "../base/text.js";
import { type KeyValue, textIn } from "./key-values.js";

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;
/** No parameter needs more numbers than a texture transform has. */
const MOST_NUMBERS = 7;
/** The game keeps parameters as 32-bit floats. */
const LARGEST_NUMBER = 3.4e38;

/** A parameter's numbers. Those in { } run to 255, and are scaled to run to 1. */
export function numbersIn(value: string | undefined): number[] {
  const unit = value?.trimStart().startsWith("{") ? 255 : 1;
  const numbers = (value?.match(NUMBER) ?? []).slice(0, MOST_NUMBERS).map((text) => Number(text) / unit);
  return numbers.every((number) => Math.abs(number) <= LARGEST_NUMBER) ? numbers : [];
}

/** Gives the numbers of one of a proxy's inputs, or undefined when they are missing or not constant. */
type Input = (name: string) => number[] | undefined;

const arithmetic =
  (operate: (a: number, b: number) => number) =>
  (input: Input): number[] | undefined => {
    const [a, b] = [input("srcvar1"), input("srcvar2")];
    if (!a || !b) return undefined;
    return (a.length < b.length ? b : a).map((_, i) => operate(a[i] ?? a[0] ?? 0, b[i] ?? b[0] ?? 0));
  };

const PROXIES = new Map<string, (input: Input) => number[] | undefined>([
  ["equals", (input) => input("srcvar1")],
  ["add", arithmetic((a, b) => a + b)],
  ["subtract", arithmetic((a, b) => a - b)],
  ["multiply", arithmetic((a, b) => a * b)],
  ["divide", arithmetic((a, b) => (b === 0 ? a : a / b))],
  [
    "texturetransform",
    (input) => {
      const pair = (name: string, usual: number): number[] => {
        const [u = usual, v = u] = input(name) ?? [];
        return [u, v];
      };
      const [angle = 0] = input("rotatevar") ?? [];
      return [...pair("centervar", 0.5), ...pair("scalevar", 1), angle, ...pair("translatevar", 0)];
    },
  ],
]);

/** A parameter that a proxy names, as "$color" or as one part of it, "$color[0]". */
function variableOf(proxy: KeyValue, key: string): { name: string; part: number | undefined } {
  const [, name = "", part] = /^([^[]*)(?:\[([0-3])\])?/.exec(lowerCase(textIn(proxy, key) ?? "")) ?? [];
  return { name, part: part === undefined ? undefined : Number(part) };
}

/**
 * Writes the results of constant proxies to `keys`. A parameter that depends on time or on the game keeps the value
 * that is written for it. Returns the names of all parameters that a proxy sets.
 */
export function runProxies(proxies: readonly KeyValue[], keys: Map<string, string>): Set<string> {
  const [proxied, varying] = [new Set<string>(), new Set<string>()];
  const values = new Map([...keys].map(([name, value]) => [name, numbersIn(value)]));
  for (const proxy of proxies) {
    const result = PROXIES.get(proxy.key)?.((key) => {
      const { name, part } = variableOf(proxy, key);
      const numbers = varying.has(name) ? [] : (values.get(name) ?? []);
      const picked = part === undefined ? numbers : numbers.slice(part, part + 1);
      return picked.length > 0 ? picked : undefined;
    });
    const { name, part } = variableOf(proxy, "resultvar");
    proxied.add(name);
    if (!result) {
      varying.add(name);
      continue;
    }
    const old = values.get(name) ?? [];
    const whole = part === undefined ? result : [0, 1, 2].map((i) => (i === part ? result[0] : old[i]) ?? 1);
    varying.delete(name);
    values.set(name, whole);
    keys.set(name, `[${whole.join(" ")}]`);
  }
  return proxied;
}
