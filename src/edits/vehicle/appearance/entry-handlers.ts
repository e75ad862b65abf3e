// The edits that set an entry's colours, phase and options.
import * as z from "zod/mini";
import { encode, quote, quoteAll } from "../../../base/text.js";
import type { ComponentOptionRequest, PhaseRequest, StateRequest } from "../../../playback/appearance-requests.js";
import type { Component } from "../../../resolver/component.js";
import { componentProperties } from "../../../resolver/component-properties.js";
import { bindingsOf, splitPhase } from "../../../resolver/inputs.js";
import { definedOptionsOf } from "../../../resolver/option-choices.js";
import { usedSlotsOf } from "../../../resolver/state-slots.js";
import { list } from "../../lua-text/data.js";
import { type Refusal, refusal } from "../../refusal.js";
import type { Handler } from "../handler.js";
import { findTarget, planOverride, type Target } from "./entry-override.js";

export const fromOne = z.int().check(z.minimum(1));
export const nameText = z.string().check(z.minLength(1), z.maxLength(260));

/** The names after the colon of the sequences that could stand in for those that the component plays. */
export function phaseNamesOf(component: Component): string[] {
  const current = splitPhase(componentProperties(component).Phase?.value ?? "").name;
  const names = bindingsOf(component.inputs).flatMap(({ segment, sequenceName: { name } }) => {
    const plain = current && name.endsWith(`:${current}`) ? name.slice(0, -current.length) : `${name}:`;
    const variants = [...(segment?.sequences?.keys() ?? [])].filter((other) => other.startsWith(plain));
    return variants.map((other) => other.slice(plain.length));
  });
  return [...new Set(names)].filter((name) => Number.isNaN(Number(name))).sort();
}

function lacks({ entry }: Target, what: string, name: string | number, legal: readonly (string | number)[]): Refusal {
  const others = legal.length > 0 ? `It has ${quoteAll(legal)}` : "It has none";
  return refusal("not-found", `this entry's component has no ${what} ${quote(name)}. ${others}`, entry.at);
}

export const stateHandler: Handler<StateRequest> = {
  schema: z.strictObject({
    kind: z.literal("state"),
    entry: fromOne,
    slot: fromOne,
    state: z.nullable(nameText),
  }),
  plan({ entry, slot, state }, context) {
    const target = findTarget(context, entry);
    if (!target.ok) return target;
    const slots = usedSlotsOf(target.value.component);
    const names = slots.find((one) => one.slot === slot)?.choices.map(({ name }) => name);
    const numbers = slots.map((one) => one.slot);
    if (!names) return lacks(target.value, "colour slot", slot, numbers);
    const value = state === null ? undefined : encode(state);
    if (value !== undefined && !names.includes(value)) return lacks(target.value, "state", value, names);
    return planOverride(context, target.value, "States", { part: slot, value });
  },
};

export const phaseHandler: Handler<PhaseRequest> = {
  schema: z.strictObject({
    kind: z.literal("phase"),
    entry: fromOne,
    phase: z.nullable(z.union([nameText, z.number()])),
  }),
  plan({ entry, phase }, context) {
    const target = findTarget(context, entry);
    if (!target.ok) return target;
    const value = typeof phase === "string" ? encode(phase) : (phase ?? undefined);
    const names = phaseNamesOf(target.value.component);
    if (typeof value === "string" && !names.includes(splitPhase(value).name))
      return lacks(target.value, "named phase", value, names);
    return planOverride(context, target.value, "Phase", { value });
  },
};

export const componentOptionHandler: Handler<ComponentOptionRequest> = {
  schema: z.strictObject({
    kind: z.literal("component-option"),
    entry: fromOne,
    name: nameText,
    values: z.nullable(z.array(z.union([z.string(), z.number(), z.boolean()])).check(z.minLength(1))),
  }),
  plan({ entry, name, values }, context) {
    const target = findTarget(context, entry);
    if (!target.ok) return target;
    const [part, defined] = [encode(name), definedOptionsOf(target.value.component).map((one) => one.name)];
    if (values && !defined.includes(part)) return lacks(target.value, "option", part, defined);
    const items = (values ?? []).map((value) => (typeof value === "string" ? encode(value) : value));
    return planOverride(context, target.value, "Options", { part, value: items.length > 1 ? list(items) : items[0] });
  },
};
