// The edit that sets the siren of a speaker: in its entry, or in the vehicle's list when it picks from that by number.
import * as z from "zod/mini";
import { success } from "../../../base/result.js";
import { encode, quote } from "../../../base/text.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { SirenRequest } from "../../../playback/appearance-requests.js";
import type { Component } from "../../../resolver/component.js";
import { componentProperties } from "../../../resolver/component-properties.js";
import { sirenNumberOf } from "../../../resolver/sirens.js";
import { vehicleSiren } from "../../../resolver/sound-elements.js";
import type { Entry, Selection, Vehicle } from "../../../resolver/vehicle.js";
import { carKeysIn } from "../../../resolver/vehicle/appearance-keys.js";
import { keyed, list } from "../../lua-text/data.js";
import { insertItems, setFields } from "../../lua-text/index.js";
import { type Refusable, refusal } from "../../refusal.js";
import type { Handler, Plan } from "../handler.js";
import { shownSelections } from "./car-value.js";
import { fromOne, nameText } from "./entry-handlers.js";
import { findTarget, planOverride, type Target } from "./entry-override.js";

export function isSpeaker(component: Component): boolean {
  const { Class, Siren } = componentProperties(component);
  return Class?.value === "Siren" || typeof Siren?.value === "string";
}

export const speakersOf = (shown: readonly Selection[], components: ReadonlyMap<Entry, Component>): Target[] =>
  shown
    .flatMap(({ equipment }) => equipment)
    .flatMap((entry) => {
      const component = components.get(entry);
      return component && isSpeaker(component) ? { entry, component } : [];
    });

function writeListed({ declaration: { table } }: Vehicle, number: number, name: string): Refusable<Edit[]> {
  const written = carKeysIn(table).Siren;
  const sirens = written?.value;
  if (sirens && !sirens.isEmpty) {
    const isNextItem = number === sirens.fields().length + 1 && sirens.fields().every(({ keyAt }) => !keyAt);
    return isNextItem ? insertItems(sirens, [name]) : setFields(sirens, [[number, name]]);
  }
  const only = typeof written?.field.value === "string" ? written.field.value : undefined;
  if (number === 1) return setFields(table, [["Siren", only === undefined ? list([name]) : name]]);
  // Photon 2 ignores a list without a first item.
  const first = only ?? name;
  const both =
    number === 2
      ? list([first, name])
      : keyed([
          [1, first],
          [number, name],
        ]);
  return setFields(table, [["Siren", both]]);
}

function planListed(vehicle: Vehicle, number: number, name: string): Refusable<Plan> {
  const edits = writeListed(vehicle, number, name);
  if (!edits.ok) return edits;
  return success({
    edits: edits.value,
    vehicleKeys: ["Siren"],
    verify(after) {
      const siren = vehicleSiren(after.vehicle, number);
      return siren?.kind === "named" && siren.name === name
        ? undefined
        : refusal("computed", "other code decides the vehicle's Siren", vehicleSiren(vehicle, number)?.at);
    },
  });
}

export const sirenHandler: Handler<SirenRequest> = {
  schema: z.strictObject({ kind: z.literal("siren"), siren: nameText, entry: z.optional(fromOne) }),
  plan({ siren, entry }, context) {
    const name = encode(siren);
    if (!context.previewInput().assets.find("Siren", name))
      return refusal("not-found", `there is no siren ${quote(name)}. photonc search lists the sirens`);
    const named = entry === undefined ? undefined : findTarget(context, entry);
    if (named?.ok === false) return named;
    const speaker = named?.value ?? speakersOf(shownSelections(context), context.components())[0];
    if (!speaker) return planListed(context.vehicle, 1, name);
    if (!isSpeaker(speaker.component))
      return refusal("not-found", "this entry is not a speaker, so it plays no siren", speaker.entry.at);
    const number = sirenNumberOf(speaker.component);
    return number === undefined
      ? planOverride(context, speaker, "Siren", { value: name })
      : planListed(context.vehicle, number, name);
  },
};
