import type { Model } from "../assets/mdl.js";
import { outputText, spend } from "../base/budget.js";
import { addTo } from "../base/collections.js";
import { lineOf, type Span } from "../diagnostics/source.js";
import { encode } from "../base/text.js";
import { toText } from "../lua/values.js";
import { TICKS_PER_SECOND } from "../photon/channels.js";
import { OFF } from "../photon/classes.js";
import type { Light, StateStyle, LightProgram, ProgramSegment, SourceLine } from "../playback/light-program.js";
import { segmentProperties } from "../resolver/component-properties.js";
import type { Component, Element, Segment } from "../resolver/component.js";
import { classProperties, restingStateName, turnedBoneOf } from "../resolver/element-properties.js";
import { type BodyGroupSetting, readEntitySettings } from "../resolver/entity.js";
import { slotStateOf } from "../resolver/frames.js";
import { elementsOf } from "../resolver/groups.js";
import { meshOf, poseParameterOf, soundFileOf } from "../resolver/parts.js";
import { keyName } from "../resolver/reader.js";
import { BodyGroups } from "./body-groups.js";
import { finiteOr, stateStyleOf, type MaterialStyle } from "./state-styles.js";
import { mirrorsOf, turnsOf } from "./placement.js";

export type Locate = (at: Span) => SourceLine;

/** `showPath` gives a file's path as a person reads it. */
export const locator =
  (showPath: (path: string) => string): Locate =>
  (at) => ({ file: showPath(at.source.path), line: lineOf(at) });

/** What a scene needs beyond playing. */
export interface LightProgramOptions {
  locate?: Locate;
  /** What a vehicle's entry sets over the component's own body groups. */
  bodyGroups?: readonly BodyGroupSetting[];
  shapeOf?: (element: Element) => Light["shape"];
  materialLook?: MaterialStyle;
}

function sceneSegment(
  segment: Segment,
  { stateMap }: Component,
  asked: Map<number, string[]>,
  locate: Locate,
): ProgramSegment {
  const { name, frames = [], sequences } = segment;
  return {
    name: outputText(name),
    frames: frames.map(({ elements }) =>
      [...elements].flatMap(([element, item]): [number, string][] => {
        const state = slotStateOf(item, element, stateMap)?.state;
        if (state !== undefined) addTo(asked, element, state);
        return state === undefined ? [] : [[element, outputText(state)]];
      }),
    ),
    frameSources: frames.map(({ at }) => locate(at)),
    sequences: [...(sequences?.values() ?? [])].map((sequence) => ({
      name: outputText(sequence.name),
      source: locate(sequence.at),
      steps: sequence.steps.map(({ value }) => finiteOr(value, 0)),
      repeats: sequence.isRepeating,
      duration: finiteOr(sequence.frameDuration, 1 / TICKS_PER_SECOND),
      variable:
        sequence.variableDuration && Object.values(sequence.variableDuration).every(Number.isFinite)
          ? sequence.variableDuration
          : undefined,
    })),
    priorities: (segmentProperties(segment).InputPriorities?.value ?? []).map((field) => [
      outputText(keyName(field).name),
      finiteOr(field.value, 0),
    ]),
  };
}

function subjectOf(element: Element): string {
  const fields = {
    Mesh: () => meshOf(element).name,
    Sound: () => classProperties(element, "Sound")?.Tone?.field ?? soundFileOf(element),
    Bone: () => turnedBoneOf(element)?.field,
    Pose: () => poseParameterOf(element),
  };
  const { className = "" } = element;
  return outputText(toText(className in fields ? fields[className as keyof typeof fields]()?.value : undefined) ?? "");
}

/** The looks of every element. Elements that come out alike share one list. */
class Looks {
  readonly all: LightProgram["styles"] = [];
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly component: Component,
    private readonly asked: Map<number, string[]>,
    private readonly materialLook: MaterialStyle | undefined,
  ) {}

  of(element: Element): number {
    const looksOf = (names: string[]): [string, StateStyle][] =>
      [...new Set(names)].sort().flatMap((name): [string, StateStyle][] => {
        spend(30);
        const look = stateStyleOf(name, element, this.materialLook);
        return look ? [[outputText(name), look]] : [];
      });
    const names = [OFF, restingStateName(element), ...(this.asked.get(element.index) ?? [])];
    const own = looksOf(names);
    const followed = own.flatMap(([, { follows }]) => follows ?? []);
    const looks = followed.length > 0 ? looksOf([...names, ...followed.flatMap((one) => this.outputsOf(one))]) : own;
    // On a chart, a proxy has the colour of the first lit state that it is sent to.
    for (const [, look] of looks) {
      const sent = look.follows === undefined ? [] : this.outputsOf(look.follows);
      const lit = sent
        .map((name) => stateStyleOf(name, element, this.materialLook))
        .find((one) => one && one.intensity > 0);
      look.colour = lit?.colour ?? look.colour;
    }
    const key = JSON.stringify(looks);
    if (!this.positions.has(key)) this.positions.set(key, this.all.push(looks) - 1);
    return this.positions.get(key) ?? 0;
  }

  /** The states that a proxy can be sent to by this element. */
  private outputsOf(index: number): string[] {
    const element = this.component.parts.elements.get(index);
    if (!element) return [];
    const states = [...new Set([...(this.asked.get(index) ?? []), restingStateName(element)])];
    spend(30 * states.length);
    if (element.className !== "Bone") return states;
    return states.flatMap(
      (name) => stateStyleOf(name, element)?.motion?.outputs.map(([, state]) => encode(state)) ?? [],
    );
  }
}

/** `model` is the one that carries the lamps, where it is there: the component's own, or for a virtual one the car's. */
export function buildLightProgram(
  component: Component,
  model: Model | undefined,
  options: LightProgramOptions = {},
): LightProgram {
  const { locate = locator((path) => path), shapeOf, materialLook } = options;
  const { parts, groups, inputs } = component;
  const asked = new Map<number, string[]>();
  const segments = [...component.segments.values()];
  const sceneSegments = segments.map((segment) => sceneSegment(segment, component, asked, locate));
  const positions = new Map(
    segments.flatMap((segment, i) =>
      [...(segment.sequences?.values() ?? [])].map((sequence, j) => [sequence, { segment: i, sequence: j }]),
    ),
  );

  const looks = new Looks(component, asked, materialLook);
  const bodyGroups = new BodyGroups(
    [...readEntitySettings(component.data).bodyGroups, ...(options.bodyGroups ?? [])],
    model,
  );
  const lights = [...parts.elements.values()].map((element): Light => ({
    index: element.index,
    className: element.className ?? "Virtual",
    template: outputText(element.template?.name ?? ""),
    subject: subjectOf(element),
    sourceLine: locate(element.at),
    styles: looks.of(element),
    rest: outputText(restingStateName(element)),
    requires: bodyGroups.requiredBy(element),
    shape: shapeOf?.(element),
    mirrors: mirrorsOf(element),
    turns: turnsOf(element, model),
  }));

  return {
    name: outputText(component.name),
    title: outputText(component.title ?? component.name),
    lights,
    styles: looks.all,
    groups: [...groups.keys()].map((name) => ({ name: outputText(name), members: elementsOf(name, groups) })),
    segments: sceneSegments,
    channels: inputs.channels.map(({ name, priority, modes }) => ({
      name: outputText(name),
      priority: finiteOr(priority, 0),
      modes: modes.map((mode) => ({
        name: outputText(mode.name),
        bindings: mode.bindings.flatMap(({ sequence, sequenceName, phase, order }) => {
          const position = sequence && positions.get(sequence);
          return position
            ? [{ ...position, phase: finiteOr(phase, 0), order: finiteOr(order, 0), source: locate(sequenceName.at) }]
            : [];
        }),
      })),
    })),
    virtualOutputs: inputs.virtualOutputs.map(({ name, modes }) => ({
      channel: outputText(name),
      modes: modes.map(({ mode, conditions }) => ({
        mode: outputText(mode?.name ?? OFF),
        conditions: conditions.map((condition) => [
          outputText(condition.name),
          condition.modes.map((one) => outputText(one.name)),
        ]),
      })),
    })),
    bodyGroups: bodyGroups.all,
  };
}
