// Checks requests that come from outside, and gives each to the handler of its kind.
import * as z from "zod/mini";
import { joinWords } from "../../base/text.js";
import type { EditRequest, PlaceRequest } from "../../playback/edit-requests.js";
import { type Refusable, refusal } from "../refusal.js";
import { APPEARANCE_HANDLERS } from "./appearance/index.js";
import type { EditContext, Handler, Plan } from "./handler.js";
import { placeHandler, planPlaces } from "./place/plan.js";
import { STRUCTURE_HANDLERS } from "./structure/index.js";

/** Each handler is given only what its own schema has passed. */
const HANDLERS = new Map<unknown, Handler<{ kind: string }>>(
  Object.entries({ place: placeHandler, ...STRUCTURE_HANDLERS, ...APPEARANCE_HANDLERS }),
);

/** Requests that are planned against one text. `first` is the index of the first of them in the call. */
export interface Step {
  readonly first: number;
  readonly requests: readonly EditRequest[];
}

function mistakeOf({ path, ...issue }: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys") return `has the unknown key "${issue.keys.join('", "')}"`;
  if (issue.code === "custom") return issue.message;
  return path.length === 0 ? "lacks a key, or has one of the wrong type" : `has no valid "${String(path[0])}"`;
}

export function parseRequest(request: unknown): Refusable<EditRequest> {
  const kind = z.object({ kind: z.string() }).safeParse(request).data?.kind;
  const handler = HANDLERS.get(kind);
  if (!handler) {
    const kinds = [...HANDLERS.keys()].map((name) => `"${String(name)}"`);
    return refusal("invalid", `the "kind" of an edit must be ${joinWords(kinds, "or")}`);
  }
  const parsed = z.safeParse(handler.schema, request);
  if (parsed.success) return { ok: true, value: parsed.data as EditRequest };
  return refusal("invalid", `this "${kind}" edit ${parsed.error.issues.map(mistakeOf)[0]}`);
}

const isPlace = (request: EditRequest | undefined): request is PlaceRequest => request?.kind === "place";

/** Places that follow each other are one step, so that each ends where it was asked to, even if its parent moves too. */
export function stepsOf(requests: readonly EditRequest[]): Step[] {
  const starts = [...requests.keys()].filter((i) => !isPlace(requests[i]) || !isPlace(requests[i - 1]));
  return starts.map((first, i) => ({ first, requests: requests.slice(first, starts[i + 1]) }));
}

export function planStep({ requests }: Step, context: EditContext): Refusable<Plan> {
  const request = requests[0] as EditRequest;
  if (isPlace(request)) return planPlaces(requests.filter(isPlace), context);
  return (HANDLERS.get((request as EditRequest).kind) as Handler).plan(request, context);
}
