// Finds and reads photonc.json.
import type { Level } from "../checker/rule-types.js";
import { SettingsError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import type { Result } from "../base/result.js";
import type { Source } from "../base/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { count, encode, joinWords } from "../base/text.js";
import { join, upwardsFrom } from "../files/paths.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import type { JsonProblem } from "./jsonc.js";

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

/** Returns a function that finds the nearest configuration file at or above a folder. */
export function configFinder(files: TrackedFiles): (folder: string) => string | undefined {
  return files.cache.memo((folder: string) =>
    [...upwardsFrom(folder)]
      .map((item) => join(item, CONFIG_NAME))
      .find((path) => (files.kindOf(path) ?? "folder") !== "folder"),
  );
}

const KINDS: Record<string, string> = { array: "a list", object: "an object", record: "an object", string: "text" };
const OUTSIDE = /^(?:[\\/]|[A-Za-z]:)|(?:^|[\\/{,])\.\./;
const MOST_FAULTS = 20;

export async function readConfig(
  source: Result<Source>,
  path: string,
  shown: string,
  notify: (message: string) => void,
): Promise<Config> {
  if (!source.ok) throw new SettingsError(`cannot read ${shown}: ${source.reason}`, path);
  if (source.value.text.length > LIMITS.fileBytes)
    throw new SettingsError(`cannot read ${shown}: it is larger than ${count(LIMITS.fileBytes, "byte")}`, path);
  const [{ configSchema }, { readJson }] = await Promise.all([import("./config-schema.js"), import("./jsonc.js")]);
  const { value, faults, warnings, lineOf } = readJson(source.value.text);
  const withLine = ({ line, message }: JsonProblem): string => `${shown}:${line}: ${message}`;
  const errorOf = (all: JsonProblem[]): SettingsError => new SettingsError(all.map(withLine).join("\n"), path, all);
  if (faults.length > 0) throw errorOf(faults);
  for (const warning of warnings) notify(withLine(warning));

  const result = configSchema.safeParse(value);
  const at = (keys: PropertyKey[], fault: string): JsonProblem => ({
    line: lineOf(keys as string[]),
    message: `${keys.length > 0 ? `"${keys.map(String).join(".")}"` : "the file"} ${fault}`,
  });
  const outside = (result.data?.ignore ?? []).flatMap((pattern, i) =>
    OUTSIDE.test(pattern)
      ? {
          line: lineOf(["ignore", i]),
          message: `"ignore" holds paths below its own folder, and ${JSON.stringify(pattern)} is not one`,
        }
      : [],
  );
  if (result.success && outside.length === 0) return { ...NO_CONFIG, ...result.data, path };

  const schemaErrors = (result.error?.issues ?? []).slice(0, MOST_FAULTS).flatMap((issue) => {
    if (issue.code === "invalid_value") {
      const values = issue.values.map((item) => JSON.stringify(item));
      return at(issue.path, `must be ${joinWords(values, "or")}`);
    }
    if (issue.code === "invalid_type") return at(issue.path, `must be ${KINDS[issue.expected] ?? issue.expected}`);
    if (issue.code !== "unrecognized_keys") return at(issue.path, "must not be empty");
    const [known, plural] =
      issue.path.length > 0 ? [configSchema.shape.rules.def.innerType.shape, "rules"] : [configSchema.shape, "keys"];
    return issue.keys
      .slice(0, MOST_FAULTS)
      .map((name) =>
        at([...issue.path, name], `is unknown: ${suggest(encode(name), Object.keys(known), plural).help}`),
      );
  });
  throw errorOf([...outside, ...schemaErrors].sort((a, b) => a.line - b.line));
}
