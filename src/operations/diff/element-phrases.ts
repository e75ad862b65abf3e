// The sentences of `diff` for changes to a component's elements, templates, states and groups.
import { exactText, joinWords, numbered } from "../../base/text.js";
import { type ElementClass, PLACED_CLASSES } from "../../photon/classes.js";
import type { Component } from "../../resolver/component.js";
import { type ChangePhrase, predicateOf } from "./causes.js";
import { type Difference, onBoth, keysOfBoth, partsOf, type Sides } from "./differences.js";
import { be, listed, motionText, valueText } from "./wording.js";

export const nounOfClass = (className: ElementClass | undefined): "lamp" | "element" =>
  className && (className === "Sub" || PLACED_CLASSES.includes(className)) ? "lamp" : "element";

/** Converts a path below an element or a template from the keys of the built JSON to those of the Lua. */
const luaKeys = ([first, ...rest]: readonly string[]): string[] =>
  first === undefined || first === "properties" ? rest : [first === "states" ? "States" : first, ...rest];

function requirementText(requirements: unknown): string {
  const texts = [...partsOf(requirements).values()].map((requirement) => {
    const { group, options } = requirement as { group: unknown; options: unknown[] };
    return `${valueText(group)} = ${joinWords(options.map(valueText), "or")}`;
  });
  return texts.length > 0 ? `body group ${joinWords(texts)}` : "no body group";
}

function slotsText(slots: Sides<unknown>): string {
  const states = onBoth(slots, partsOf);
  const changed = keysOfBoth(states)
    .filter((slot) => states.old.get(slot) !== states.new.get(slot))
    .map(Number)
    .sort((a, b) => a - b);
  const { old, new: now } = onBoth(states, (side) => listed(changed.map((slot) => valueText(side.get(String(slot))))));
  const isPlural = changed.length > 1;
  return `: ${numbered("slot", changed)} ${be(isPlural)} now ${now}, ${isPlural ? "were" : "was"} ${old}`;
}

/** The predicate for a changed property. It starts with "resized" if the property is a size. */
function propertyChange(difference: Difference, keys: readonly string[]): ChangePhrase["predicate"] {
  const predicate = predicateOf(difference, keys);
  const isSize = keys.length === 1 && ["Width", "Height", "Scale", "Size"].includes(keys[0] ?? "");
  return isSize ? (isPlural) => `resized${predicate(isPlural)}` : predicate;
}

export function elementPhrase(difference: Difference, components: Sides<Component>): ChangePhrase {
  const [, index = "", ...inner] = difference.path;
  const elements = onBoth(components, ({ parts }) => parts.elements.get(Number(index)));
  const about = { noun: nounOfClass((elements.new ?? elements.old)?.className), item: Number(index) };
  const phrase = { topic: "lamps", about, keys: ["Elements", index] } as const;
  const [key] = inner;
  if (key === "slots") return { ...phrase, keys: ["StateMap"], predicate: () => slotsText(difference) };
  if (key === "requiredBodyGroups") {
    const { old, new: now } = onBoth(difference, requirementText);
    const predicate = (isPlural: boolean): string => `now ${isPlural ? "need" : "needs"} ${now}, needed ${old}`;
    return { ...phrase, topic: "requirements", inner: ["RequiredBodyGroups"], predicate };
  }
  const move = (key === "position" || key === "angles") && motionText(difference, key === "position");
  if (move) return { ...phrase, inner: [key === "position" ? "2" : "3"], predicate: () => move, isNotable: true };
  return { ...phrase, inner: luaKeys(inner), predicate: propertyChange(difference, luaKeys(inner)) };
}

export function templatePhrase(difference: Difference, components: Sides<Component>): ChangePhrase {
  const [, name = "", ...inner] = difference.path;
  const templates = onBoth(components, ({ parts }) =>
    [...parts.templates.values()].find((template) => exactText(template.name) === name),
  );
  const className = (templates.new ?? templates.old)?.className;
  const users = [...components.new.parts.elements.values()]
    .filter(({ template }) => template && template === templates.new)
    .map(({ index }) => index);
  const keys = luaKeys(inner);
  const of = users.length > 0 && keys.length > 0 ? `(${numbered(nounOfClass(className), users)})` : undefined;
  return {
    topic: keys[0] === "RequiredBodyGroups" ? "requirements" : "lamps",
    about: { noun: "template", item: name, ...(of && { of }) },
    keys: ["Templates", className ?? "", name],
    inner: keys,
    predicate: propertyChange(difference, keys),
  };
}

export function statePhrase(difference: Difference): ChangePhrase {
  const [, className = "", name = "", ...inner] = difference.path;
  return {
    topic: "lamps",
    about: { noun: `${className} state`, item: name },
    keys: ["ElementStates", className, name],
    inner,
    predicate: predicateOf(difference, inner),
  };
}

export function groupPhrase(difference: Difference): ChangePhrase {
  const [, name = ""] = difference.path;
  const members = onBoth(difference, (side) => new Set(partsOf(side).values()));
  const only = (here: Set<unknown>, there: Set<unknown>): number[] =>
    [...here].filter((member): member is number => typeof member === "number" && !there.has(member));
  const moves = Object.entries({ gained: only(members.new, members.old), lost: only(members.old, members.new) })
    .filter(([, lamps]) => lamps.length > 0)
    .map(([verb, lamps]) => `${verb} ${numbered("lamp", lamps)}`);
  const isEdited = difference.old !== undefined && difference.new !== undefined && moves.length > 0;
  return {
    topic: "lamps",
    about: { noun: "group", item: name },
    keys: ["ElementGroups", name],
    breaking: difference.new === undefined,
    predicate: isEdited ? () => moves.join(", and ") : predicateOf(difference),
  };
}
