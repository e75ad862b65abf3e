// The format of photonc-baseline.json, and its reader. It needs zod, so it is loaded only when there is a baseline.
import * as z from "zod/mini";
import { failure, type Result, success } from "../base/result.js";
import { count } from "../base/text.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { readJson } from "./jsonc.js";

/** An accepted finding. It has no line number, so that it still matches when lines have moved. */
export interface BaselineEntry {
  /** Relative to the baseline's folder. */
  file: string;
  rule: string;
  severity: "error" | "warning";
  /** The key path of the finding's place. Absent in an entry that an older photonc wrote. */
  about?: string | undefined;
  /** The code that the finding points at. Empty for a finding about the whole file. */
  text: string;
  /** The text of the finding's line, which tells findings with the same `text` apart. */
  code: string;
  /** The finding's message, for reviewers. Only the names and numbers in it are compared, so its wording can change. */
  message: string;
}

export interface Baseline {
  path: string;
  entries: readonly BaselineEntry[];
}

export type BaselineFile = Result<Baseline> & {
  /** The file is a baseline of this format, even if damaged, so overwriting it loses nothing that a user wrote. */
  isReplaceable: boolean;
};

/** Room for some 50,000 findings. */
const MOST_BYTES = 16 * 1024 * 1024;

const header = z.object({ format: z.number() });
const schema = z.object({
  format: z.literal(1),
  findings: z.array(
    z.object({
      file: z.string(),
      rule: z.string(),
      severity: z.enum(["error", "warning"]),
      about: z.optional(z.string()),
      text: z.string(),
      code: z.string(),
      message: z.string(),
    }),
  ),
});

export function readBaseline(files: TrackedFiles, path: string): BaselineFile {
  const bytes = files.system.readText(path, 0, MOST_BYTES + 1);
  if (!bytes.ok) return { ...bytes, isReplaceable: false };
  const isReplaceable = /"format":\s*1\b|^\s*$/.test(bytes.value.slice(0, 200).replaceAll("\0", ""));
  const refuse = (reason: string): BaselineFile => ({ ...failure(reason), isReplaceable });
  if (bytes.value.length > MOST_BYTES) return refuse(`it is larger than ${count(MOST_BYTES, "byte")}`);
  const { value, faults, lineOf } = readJson(bytes.value);
  if (faults[0]) return refuse(`on line ${faults[0].line}, ${faults[0].message}`);
  const { data, error } = schema.safeParse(value);
  if (data) return { ...success({ path, entries: data.findings }), isReplaceable };
  const format = header.safeParse(value).data?.format ?? 1;
  if (format > 1) return refuse(`it is in format ${format}, which needs a newer photonc`);
  return refuse(`line ${lineOf((error.issues[0]?.path ?? []) as string[])} is not as photonc writes it`);
}
