// Hovers for frames, groups, elements, states and templates.
import { spend } from "../../base/budget.js";
import { groupBy } from "../../base/collections.js";
import { numbered } from "../../base/text.js";
import { PLACED_CLASSES } from "../../photon/classes.js";
import type { Component, Element, Frame, Segment } from "../../resolver/component.js";
import { slotStateOf } from "../../resolver/frames.js";
import { slotsOf } from "../../resolver/state-map.js";
import { resolveState } from "../../resolver/states.js";
import { stateLine } from "./colours.js";
import { originOf } from "./inheritance.js";
import { code, codeList, paragraph, type ProseBlock, type ProseLine, shortList } from "./prose.js";

type ElementState = readonly [element: number, state: string | undefined];

/** The budget steps that describing one element's state costs. */
const LOOK_STEPS = 30;

/** Lists elements by how their states look, with one line for each look. */
function stateList(states: readonly ElementState[], { parts }: Component): ProseBlock[] {
  spend(LOOK_STEPS * states.length);
  const lineOf = ([index, state]: ElementState): ProseLine => {
    const element = parts.elements.get(index);
    if (!element) return ["Not in Elements"];
    return state === undefined ? ["An empty slot"] : stateLine(state, element);
  };
  const lines = states.toSorted(([a], [b]) => a - b).map((item) => ({ index: item[0], line: lineOf(item) }));
  return shortList([...groupBy(lines, ({ line }) => JSON.stringify(line)).values()], (sameLook) => {
    const indices = sameLook.map(({ index }) => index);
    return [...(sameLook[0]?.line ?? []), `: ${numbered("element", indices)}`];
  });
}

export function aboutFrame(frame: Frame, segment: Segment, component: Component): ProseBlock[] {
  const statesOf = (items: [number, Frame["items"][number]][]): ElementState[] =>
    items.map(([element, item]) => [element, slotStateOf(item, element, component.stateMap)?.state]);
  const resting = [...(segment.frames?.[0]?.elements ?? [])].filter(([element]) => !frame.elements.has(element));
  const states = statesOf([...frame.elements, ...resting]);
  return [
    paragraph(`Frame ${frame.index} of `, code(segment.name), frame.index === 0 ? ", the resting frame" : ""),
    ...stateList(states, component),
    ...originOf(component, ({ segments }) => segments.get(segment.name)?.frames?.[frame.index]),
  ];
}

export function aboutGroup(name: string, component: Component): ProseBlock[] {
  const group = component.groups.get(name);
  if (!group) return [];
  const members = group.elements.length > 0 ? numbered("element", group.elements) : "no elements";
  return [paragraph("Group ", code(name), `: ${members}`), ...originOf(component, ({ groups }) => groups.get(name))];
}

export function aboutElement(index: number, component: Component): ProseBlock[] {
  const element = component.parts.elements.get(index);
  if (!element) return [];
  const { templateName, className, position } = element;
  const groups = [...component.groups.values()].filter(({ elements }) => elements.includes(index));
  const template = templateName ? [": ", code(templateName.name), className ? ` (${className})` : ""] : [];
  const where = position ? ` at ${position.map((part) => Number(part.toFixed(3))).join(", ")}` : "";
  return [
    paragraph(`Element ${index}`, ...template, where),
    ...shortList(slotsOf(component.stateMap, index), ([slot, { state }]) => [
      `Slot ${slot}: `,
      ...stateLine(state, element),
    ]),
    ...(groups.length > 0 ? [paragraph("In ", ...codeList(groups.map(({ name }) => name)), ".")] : []),
    ...originOf(component, ({ parts }) => parts.elements.get(index)),
  ];
}

/** Where a base defined a state that these elements have. */
export const originOfState = (name: string, indices: readonly number[], component: Component): ProseBlock[] =>
  originOf(component, ({ parts }) =>
    indices.map((index) => resolveState(parts.elements.get(index)?.states, name)?.state.written).find(Boolean),
  );

export function aboutStateOn(name: string, indices: readonly number[], component: Component): ProseBlock[] {
  const states = indices.map((index): ElementState => [index, name]);
  return [paragraph("State ", code(name)), ...stateList(states, component), ...originOfState(name, indices, component)];
}

/** Describes a state on the lamps that have it, or on the other elements if no lamp does. */
export function aboutState(name: string, component: Component): ProseBlock[] {
  const withState = [...component.parts.elements.values()].filter(({ states }) => resolveState(states, name));
  const isLamp = ({ className }: Element): boolean => className !== undefined && PLACED_CLASSES.includes(className);
  const indices = (withState.some(isLamp) ? withState.filter(isLamp) : withState).map(({ index }) => index);
  return indices.length > 0 ? aboutStateOn(name, indices, component) : [];
}

export function aboutTemplate(name: string, component: Component): ProseBlock[] {
  const template = component.parts.templates.get(name);
  if (!template?.className) return [];
  const users = [...component.parts.elements.values()].filter((item) => item.template?.name === name);
  const indices = users.map(({ index }) => index);
  const used = indices.length > 0 ? numbered("element", indices) : "no elements";
  return [
    paragraph(`${template.className} template `, code(name), `: ${used}`),
    ...originOf(component, ({ parts }) => parts.templates.get(name)),
  ];
}
