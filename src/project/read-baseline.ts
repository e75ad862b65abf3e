// Reads photonc-baseline.json. Most runs have none, so this is loaded when there is one.
import * as z from "zod/mini";
import { failure, type Result, success } from "../base/result.js";
import { count } from "../base/text.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import type { Baseline } from "./baseline.js";
import { readJson } from "./jsonc.js";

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

export type BaselineFile = Result<Baseline> & {
  /** It is a baseline of this format, however damaged, so writing it anew loses nothing of a person's. */
  isReplaceable: boolean;
};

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
