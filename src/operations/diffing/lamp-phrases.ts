// Changes to elements, templates, states and groups, in words.
import { exactText, joinWords, numbered } from "../../base/text.js";
import { type ElementClass, PLACED_CLASSES } from "../../photon/classes.js";
import type { Component } from "../../resolver/component.js";
import { be } from "./causes.js";
import { type Difference, onBoth, partsOf, type Sides } from "./differences.js";
import { changeOf, type ChangePhrase } from "./phrase.js";
import { listed, movedText, turnedText, valueText } from "./wording.js";

export const nounOfClass = (className: ElementClass | undefined): "lamp" | "element" =>
  className && (className === "Sub" || PLACED_CLASSES.includes(className)) ? "lamp" : "element";

/** A document's keys below an element or a template, as Lua spells them. */
const luaKeys = ([first, ...rest]: readonly string[]): string[] =>
  first === undefined || first === "properties" ? rest : [first === "states" ? "States" : first, ...rest];

function requirementText(requirements: unknown): string {
  const each = [...partsOf(requirements).values()].map((requirement) => {
    const { group, options } = requirement as { group: unknown; options: unknown[] };
    return `${valueText(group)} = ${joinWords(options.map(valueText), "or")}`;
  });
  return each.length > 0 ? `body group ${joinWords(each)}` : "no body group";
}

function slotsText(slots: Sides<unknown>): string {
  const states = onBoth(slots, partsOf);
  const changed = [...new Set([...states.new.keys(), ...states.old.keys()])]
    .filter((slot) => states.old.get(slot) !== states.new.get(slot))
    .map(Number)
    .sort((a, b) => a - b);
  const { old, new: now } = onBoth(states, (side) => listed(changed.map((slot) => valueText(side.get(String(slot))))));
  const isPlural = changed.length > 1;
  return `: ${numbered("slot", changed)} ${be(isPlural)} now ${now}, ${isPlural ? "were" : "was"} ${old}`;
}

/** The change to one property, with `resized` for those that set a size. */
function propertyChange(difference: Difference, keys: readonly string[]): ChangePhrase["says"] {
  const says = changeOf(difference, keys);
  const isSize = keys.length === 1 && ["Width", "Height", "Scale", "Size"].includes(keys[0] ?? "");
  return isSize ? (isPlural) => `resized${says(isPlural)}` : says;
}

export function elementPhrase(difference: Difference, components: Sides<Component>): ChangePhrase {
  const [, index = "", ...inner] = difference.path;
  const elements = onBoth(components, ({ parts }) => parts.elements.get(Number(index)));
  const about = { noun: nounOfClass((elements.new ?? elements.old)?.className), item: Number(index) };
  const phrase = { topic: "lamps", about, keys: ["Elements", index] } as const;
  const [key] = inner;
  if (key === "slots") return { ...phrase, keys: ["StateMap"], says: () => slotsText(difference) };
  if (key === "requiredBodyGroups") {
    const { old, new: now } = onBoth(difference, requirementText);
    const says = (isPlural: boolean): string => `now ${isPlural ? "need" : "needs"} ${now}, needed ${old}`;
    return { ...phrase, topic: "requirements", inner: ["RequiredBodyGroups"], says };
  }
  const move = key === "position" ? movedText(difference) : key === "angles" ? turnedText(difference) : undefined;
  if (move) return { ...phrase, inner: [key === "position" ? "2" : "3"], says: () => move, isNotable: true };
  return { ...phrase, inner: luaKeys(inner), says: propertyChange(difference, luaKeys(inner)) };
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
    says: propertyChange(difference, keys),
  };
}

export function statePhrase(difference: Difference): ChangePhrase {
  const [, className = "", name = "", ...inner] = difference.path;
  return {
    topic: "lamps",
    about: { noun: `${className} state`, item: name },
    keys: ["ElementStates", className, name],
    inner,
    says: changeOf(difference, inner),
  };
}

export function groupPhrase(difference: Difference): ChangePhrase {
  const [, name = ""] = difference.path;
  const about = { noun: "group", item: name };
  const phrase = {
    topic: "lamps",
    about,
    keys: ["ElementGroups", name],
    breaking: difference.new === undefined,
  } as const;
  const members = onBoth(difference, (side) => new Set(partsOf(side).values()));
  const only = (here: Set<unknown>, there: Set<unknown>): number[] =>
    [...here].filter((member): member is number => typeof member === "number" && !there.has(member));
  const moves = Object.entries({ gained: only(members.new, members.old), lost: only(members.old, members.new) })
    .filter(([, lamps]) => lamps.length > 0)
    .map(([verb, lamps]) => `${verb} ${numbered("lamp", lamps)}`);
  const isEdited = difference.old !== undefined && difference.new !== undefined && moves.length > 0;
  return { ...phrase, says: isEdited ? () => moves.join(", and ") : changeOf(difference, []) };
}
