// The handlers that change which equipment, options and categories a vehicle has, with the schemas of their requests.
import * as z from "zod/mini";
import type { StructureRequest } from "../../../playback/structure-requests.js";
import { wrapLongLines } from "../../lua-text/index.js";
import type { Refusable } from "../../refusal.js";
import type { EditContext, Handler, Plan } from "../handler.js";
import { factor, mountKeys, namesOneMount, triple } from "../schemas.js";
import { listKeyFor, planAdd } from "./add.js";
import { planAddChoice, planDuplicateChoice, planRemoveChoice, planRenameChoice } from "./choices.js";
import { planDuplicate, planRemove } from "./entries.js";
import { planMirror } from "./mirror.js";

type Kind = StructureRequest["kind"];

const name = z.string().check(
  z.maxLength(260),
  z.refine((text) => text.trim() !== "", "has an empty name"),
);
const step = z.union([z.string().check(z.maxLength(260)), z.int().check(z.positive())]);
const path = z
  .strictObject({ category: step, option: z.optional(step), variant: z.optional(step) })
  .check(
    z.refine(
      ({ option, variant }) => variant === undefined || option !== undefined,
      'has a "variant" without its "option"',
    ),
  );
const place = { position: z.optional(triple), angles: z.optional(triple) };
const model = name.check(z.refine((text) => /\.mdl$/i.test(text), 'needs a "model" that ends in .mdl'));

/** The checks of a schema make it as narrow as its request, which TypeScript cannot see. */
function handler<Own extends Kind>(
  kind: Own,
  keys: z.core.$ZodShape,
  plan: Handler<Extract<StructureRequest, { kind: Own }>>["plan"],
  ...checks: z.core.$ZodCheck<never>[]
): Handler<Extract<StructureRequest, { kind: Own }>> {
  const schema = z.strictObject({ kind: z.literal(kind), ...keys }).check(...(checks as z.core.$ZodCheck<object>[]));
  return { schema: schema as z.core.$ZodType as z.core.$ZodType<Extract<StructureRequest, { kind: Own }>>, plan };
}

/** Makes a planner that inserts text keep its lines short. */
const wrapping =
  <Request>(
    planner: (request: Request, context: EditContext) => Refusable<Plan>,
    listKey?: (request: Request) => string,
  ) =>
  (request: Request, context: EditContext): Refusable<Plan> => {
    const plan = planner(request, context);
    return plan.ok
      ? { ok: true, value: { ...plan.value, edits: wrapLongLines(plan.value.edits, listKey?.(request)) } }
      : plan;
  };

const namesOnePart = z.refine<{ component?: string; model?: string }>(
  (request) => (request.component === undefined) !== (request.model === undefined),
  'needs either "component" or "model"',
);

export const STRUCTURE_HANDLERS = {
  add: handler(
    "add",
    {
      component: z.optional(name),
      model: z.optional(model),
      to: z.optional(path),
      ...place,
      scale: z.optional(factor),
    },
    wrapping(planAdd, listKeyFor),
    namesOnePart,
  ),
  duplicate: handler("duplicate", { ...mountKeys, ...place }, wrapping(planDuplicate), namesOneMount),
  remove: handler("remove", mountKeys, planRemove, namesOneMount),
  mirror: handler("mirror", mountKeys, wrapping(planMirror), namesOneMount),
  "add-choice": handler("add-choice", { to: z.optional(path), name }, wrapping(planAddChoice)),
  "duplicate-choice": handler(
    "duplicate-choice",
    { choice: path, name: z.optional(name) },
    wrapping(planDuplicateChoice),
  ),
  "rename-choice": handler("rename-choice", { choice: path, name }, planRenameChoice),
  "remove-choice": handler("remove-choice", { choice: path }, planRemoveChoice),
} satisfies Record<Kind, unknown>;
