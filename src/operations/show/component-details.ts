// Describes a component for `show`: the parts that a vehicle can override, and the base that each comes from.
import { optionName } from "../../assets/mdl.js";
import { ownModel } from "../../checker/models.js";
import type { AddonView } from "../../checker/rule.js";
import { groupBy } from "../../base/collections.js";
import { textOf } from "../../base/source.js";
import { exactText, lowerCase } from "../../base/text.js";
import type { Declaration } from "../../loader/library-file.js";
import type { Component, Segment } from "../../resolver/component.js";
import { readEntitySettings } from "../../resolver/entity.js";
import { chosenOptionsOf, definedOptionsOf, optionDefinitionOf } from "../../resolver/option-choices.js";
import { ancestry, baseNameOf } from "../../resolver/resolve.js";
import { slotsOf } from "../../resolver/state-map.js";
import { writersOf, type WrittenPart } from "../../resolver/writers.js";
import { textOrNull } from "./locator.js";
import type {
  ComponentDetails,
  ShownBodyGroup,
  ShownDefinition,
  ShownMode,
  ShownOption,
  ShownPart,
  ShownSequence,
} from "./types.js";

/** A part's name and the components that write it. For a sequence or a mode, `first` is its segment or channel. */
const partOf = (component: Component, part: WrittenPart, first: string, second?: string): ShownPart => ({
  name: exactText(second ?? first),
  from: writersOf(component, part, first, second).map(({ name }) => exactText(name)),
});

function sequencesOf(component: Component, segment: Segment): ShownSequence[] {
  const sequences = [...(segment.sequences?.values() ?? [])];
  const variants = groupBy(
    sequences.filter(({ name }) => name.includes(":")),
    ({ name }) => name.slice(0, name.indexOf(":")),
  );
  return sequences.map(({ name, steps, isRepeating }) => ({
    ...partOf(component, "sequence", segment.name, name),
    steps: steps.length,
    repeats: isRepeating,
    phases: (variants.get(name) ?? []).map((variant) => exactText(variant.name.slice(name.length + 1))),
  }));
}

const modesOf = (component: Component): ShownMode[] =>
  component.inputs.channels.flatMap((channel) =>
    channel.modes.map(({ name, bindings }) => ({
      channel: exactText(channel.name),
      ...partOf(component, "mode", channel.name, name),
      plays: bindings.map(({ segmentName, sequenceName, sequence, phase, pattern }) => ({
        segment: exactText(segmentName.name),
        sequence: exactText((sequence ?? sequenceName).name),
        degrees: phase ?? null,
        pattern: textOrNull(pattern),
      })),
    })),
  );

function statesOf(component: Component): Pick<ComponentDetails, "slots" | "stateMap"> {
  const { stateMap, parts } = component;
  const elementSlots = [...parts.elements.keys()]
    .map((element) => ({ element, slots: slotsOf(stateMap, element) }))
    .filter(({ slots }) => slots.length > 0);
  const slotUsers = groupBy(
    elementSlots.flatMap(({ element, slots }) => slots.map(([, { place }]) => ({ element, place }))),
    ({ place }) => place,
  );
  const statesIn = ({ slots }: (typeof elementSlots)[number]): Record<string, string> =>
    Object.fromEntries(slots.map(([slot, { state }]) => [slot, exactText(state)]));
  return {
    slots: [...(stateMap.defaults ?? [])]
      .flatMap(([slot, { state, place }]) => {
        if (typeof slot !== "number") return [];
        const elements = [...new Set(slotUsers.get(place)?.map(({ element }) => element))];
        return { slot, state: exactText(state), elements, from: partOf(component, "slot", String(slot)).from };
      })
      .sort((a, b) => a.slot - b.slot),
    stateMap: [...groupBy(elementSlots, (other) => JSON.stringify(statesIn(other))).values()].map((group) => ({
      elements: group.map(({ element }) => element),
      states: group[0] ? statesIn(group[0]) : {},
    })),
  };
}

function optionsOf(component: Component): ShownOption[] {
  const chosen = new Map(chosenOptionsOf(component).map(({ name, field }) => [name, textOf(field.at)]));
  return definedOptionsOf(component).map(({ name }) => {
    const definition = optionDefinitionOf(component, name);
    return {
      ...partOf(component, "option", name),
      description: textOrNull(definition?.Description?.value),
      arguments: (definition?.Arguments?.value ?? []).map((argument) => ({
        name: textOrNull(argument.name),
        types: argument.types.filter(Boolean).map((type) => exactText(type)),
      })),
      value: textOrNull(chosen.get(name)),
    };
  });
}

/** Lists the model's body groups, then those that the component sets and the model does not have. */
function bodyGroupsOf(component: Component, view: AddonView): ShownBodyGroup[] {
  const groups = (ownModel(component, view)?.bodyGroups ?? []).map(({ name, options }): ShownBodyGroup => ({
    name: exactText(name),
    from: [],
    options: options.map((option) => exactText(optionName(option))),
    value: null,
  }));
  const others: ShownBodyGroup[] = [];
  for (const { group, option } of readEntitySettings(component.data).bodyGroups) {
    const { name, from } = partOf(component, "bodyGroup", String(group.value));
    const value = typeof option.value === "string" ? exactText(option.value) : (option.value ?? null);
    const known =
      typeof group.value === "number"
        ? groups[group.value]
        : groups.find((group) => lowerCase(group.name) === lowerCase(name));
    if (known) Object.assign(known, { from, value });
    else others.push({ name, from, options: null, value });
  }
  return [...groups, ...others];
}

export function componentDetails(
  component: Component,
  view: AddonView,
  locate: (declaration: Declaration) => ShownDefinition,
): ComponentDetails {
  const { parts, groups, segments, inputs } = component;
  const bases = [...ancestry(component.base)];
  const byTemplate = groupBy(
    parts.elements.values(),
    (element) => `${element.className} ${element.templateName?.name}`,
  );
  return {
    kind: "component",
    title: textOrNull(component.title),
    model: textOrNull(component.model?.name),
    ancestry: bases.map(({ declaration }) => locate(declaration)),
    missingBase: textOrNull(baseNameOf((bases.at(-1) ?? component).declaration)?.name),
    complete: !component.isPartial && !component.gameDependency,
    elements: [...byTemplate.values()].map((group) => ({
      template: textOrNull(group[0]?.templateName?.name),
      class: group[0]?.className ?? null,
      elements: group.map(({ index }) => index),
    })),
    groups: [...groups.values()].map(({ name, elements }) => ({
      ...partOf(component, "group", name),
      elements: [...elements],
    })),
    segments: [...segments.values()].map((segment) => ({
      ...partOf(component, "segment", segment.name),
      frames: segment.frames?.filter(({ index }) => index > 0).length ?? 0,
      sequences: sequencesOf(component, segment),
    })),
    patterns: [...(inputs.patterns ?? [])].map(([name, references]) => ({
      ...partOf(component, "pattern", name),
      plays: references.map(({ segmentName, sequenceName }) => ({
        segment: exactText(segmentName.name),
        sequence: exactText(sequenceName.name),
      })),
    })),
    modes: modesOf(component),
    ...statesOf(component),
    options: optionsOf(component),
    bodyGroups: bodyGroupsOf(component, view),
  };
}
