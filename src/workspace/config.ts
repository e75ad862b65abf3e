// Finds and reads photonc.json.
import { dirname, join } from "node:path";
import type { Level } from "../checker/rule-types.js";
import { spend } from "../diagnostics/limits.js";
import { Source } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { decode, encode, joinWords } from "../diagnostics/text.js";
import type { Disk } from "./disk.js";
import { UsageError } from "./errors.js";

export const CONFIG_NAME = "photonc.json";

export interface Config {
  /** Absent when there is no file. */
  path: string | undefined;
  rules: Partial<Record<string, Level>>;
  ignore: string[];
  libraries: string[];
  externals: string[];
  modes: Record<string, string[]>;
  globals: string[];
}

export const NO_CONFIG: Config = {
  path: undefined,
  rules: {},
  ignore: [],
  libraries: [],
  externals: [],
  modes: {},
  globals: [],
};

export function nearestConfig(folder: string, disk: Disk): string | undefined {
  return disk.cache.derived(`config above ${folder}`, () => {
    if (disk.hasFile(join(folder, CONFIG_NAME))) return join(folder, CONFIG_NAME);
    return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder), disk);
  });
}

function parseJson(source: Source, shown: string): unknown {
  if (source.text.includes("\0")) throw new UsageError(`${shown} is saved as UTF-16. Save it as UTF-8`);
  const text = decode(source.text).replace(/^\uFEFF/, "");
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the file, which may be a link to something that is not for a CI log.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position === undefined ? "" : `:${text.slice(0, Number(position)).split("\n").length}`;
    throw new UsageError(
      `${shown}${line} is not valid JSON. Look for a missing or a trailing comma, a comment, or a single backslash in a path`,
    );
  }
}

const KINDS: Record<string, string> = { array: "a list", object: "an object", record: "an object", string: "text" };

export async function readConfig(source: Source | string, path: string, shown: string): Promise<Config> {
  if (!(source instanceof Source)) throw new UsageError(`cannot read ${shown}: ${source}`);
  const json = parseJson(source, shown);
  const { configSchema } = await import("./config-schema.js");
  const result = configSchema.safeParse(json);
  if (result.success) return { ...NO_CONFIG, ...result.data, path };

  const faults = result.error.issues.flatMap((issue) => {
    const key = (...more: string[]): string => `"${[...issue.path, ...more].map(String).join(".")}"`;
    if (issue.code === "invalid_value")
      return `${key()} must be ${joinWords(
        issue.values.map((value) => JSON.stringify(value)),
        "or",
      )}`;
    if (issue.code === "invalid_type")
      return `${issue.path.length > 0 ? key() : "the file"} must be ${KINDS[issue.expected] ?? issue.expected}`;
    if (issue.code !== "unrecognized_keys") return `${key()} must not be empty`;
    const [known, plural] =
      issue.path.length > 0 ? [configSchema.shape.rules.def.innerType.shape, "rules"] : [configSchema.shape, "keys"];
    return issue.keys.map(
      (name) => `${key(name)} is unknown: ${suggest(encode(name), Object.keys(known), plural).help}`,
    );
  });
  throw new UsageError(faults.map((fault) => `${shown}: ${fault}`).join("\n"));
}

/** Whether a name fits a pattern in which * stands for any text. */
export function fits(name: string, pattern: string): boolean {
  spend(Math.ceil((name.length * pattern.length) / 1024));
  const [first = "", ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return name === pattern;
  let position = name.startsWith(first) ? first.length : Infinity;
  for (const part of parts)
    position = name.includes(part, position) ? name.indexOf(part, position) + part.length : Infinity;
  return position <= name.length - last.length && name.endsWith(last);
}
