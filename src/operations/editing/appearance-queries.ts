// Answers the questions of the editor's pickers.
import * as z from "zod/mini";
import { withBudget } from "../../base/budget.js";
import { UsageError } from "../../base/errors.js";
import type { AppearanceQueries } from "../../playback/appearance-choices.js";
import { carAppearance } from "./car-appearance.js";
import { entryAppearance } from "./entry-appearance.js";
import { materialChoices } from "./material-choices.js";
import type { QueryHandlers } from "./query-handler.js";

export const APPEARANCE_QUERIES: QueryHandlers<AppearanceQueries> = {
  entryAppearance: {
    params: z.strictObject({ entry: z.number() }),
    answer({ entry: number }, { unit: { vehicle } }) {
      const [entry, component] = [...(vehicle?.components ?? [])].find(([{ index }]) => index === number) ?? [];
      if (!vehicle || !entry || !component || component.isPartial) return null;
      return withBudget(() => entryAppearance(vehicle.resolved, entry, component));
    },
  },
  carAppearance: {
    params: z.strictObject({}),
    answer(_params, { input, selections }) {
      if (input.kind !== "vehicle") throw new UsageError("only a vehicle has a car");
      return withBudget(() => carAppearance(input, selections));
    },
  },
  materials: {
    params: z.strictObject({ search: z.string().check(z.maxLength(260)) }),
    answer(
      { search },
      {
        project,
        unit: {
          declaration: { file },
        },
      },
    ) {
      return materialChoices(project.catalogue.addonOf(file), file, search);
    },
  },
};
