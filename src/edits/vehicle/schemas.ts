// The parts that the schemas of several kinds of request share.
import * as z from "zod/mini";

/** The game's world ends at 16,384 units, so a far larger number is a mistake. */
const number = z.number().check(z.gte(-1e6), z.lte(1e6));

export const triple = z.tuple([number, number, number]);

/** One number of a scale. */
export const factor = number.check(z.refine((value) => Math.abs(value) >= 0.001, "has a scale of 0"));

/** The keys that name an entry or a prop. A schema that has them checks `namesOneMount`. */
export const mountKeys = { entry: z.optional(z.int()), prop: z.optional(z.int()) };

export const namesOneMount = z.refine<{ entry?: number | undefined; prop?: number | undefined }>(
  ({ entry, prop }) => (entry === undefined) !== (prop === undefined),
  'needs either "entry" or "prop"',
);
