// Checks the calls that come from a page.
import { z } from "zod";
import type { CallResult, HostCall } from "../../playback/editing-messages.js";
import { QUERIES } from "./queries.js";

const index = z.number().int().nonnegative();
const shownVehicle = { assembly: index, selections: z.array(index) };

const CALL = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("edit"),
    ...shownVehicle,
    version: z.string(),
    label: z.string().transform((label) => label.slice(0, 200)),
    // The pipeline checks each request against the schema of its kind.
    edits: z.array(z.unknown()),
  }),
  z.strictObject({
    type: z.literal("query"),
    ...shownVehicle,
    name: z.string().refine((name) => Object.hasOwn(QUERIES, name), "there is no such query"),
    params: z.unknown().optional(),
  }),
  z.strictObject({ type: z.enum(["undo", "redo"]) }),
  z.strictObject({ type: z.literal("open"), source: z.object({ file: z.string(), line: index }) }),
]);

/** Parses a value that a page has sent. */
export function parsed<Value>(schema: z.ZodType<Value>, value: unknown): CallResult<Value> {
  const result = schema.safeParse(value);
  if (result.success) return { ok: true, value: result.data };
  const [{ path, message } = { path: [], message: "" }] = result.error.issues;
  const where = path.length > 0 ? ` at ${path.map(String).join(".")}` : "";
  return { ok: false, cause: "invalid", reason: `the page's request is malformed${where}: ${message}` };
}

export const readCall = (value: unknown): CallResult<HostCall> => parsed(CALL, value) as CallResult<HostCall>;
