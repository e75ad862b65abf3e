// Follows Photon 2 through a component, to tell the wrong types that make it fail from those that it never meets.
import { memoized, spend } from "../base/budget.js";
import { placeKey } from "../diagnostics/source.js";
import type { Field, LuaTable } from "../lua/table.js";
import { asTable, isTruthy, valuesIn } from "../lua/values.js";
import { BONE_SETTING } from "../photon/keys/entity.js";
import { type Consequence, failure } from "../photon/keys/types.js";
import { componentProperties, segmentProperties, sequenceProperties } from "../resolver/component-properties.js";
import type { Component, Element, Segment, Sequence } from "../resolver/component.js";
import { propertyOf } from "../resolver/parts.js";
import { firstOf } from "../resolver/reader.js";
import { framesOf } from "../resolver/segments.js";
import { fades, resolveState, stateField, stateValue } from "../resolver/states.js";
import { all, calculated, type ExpectedTypes, exact, indexed, spelt, unlessFalse } from "./schemas/expected-types.js";
import { ELEMENT_EXPECTED_TYPES, TEMPLATE_EXPECTED_TYPES } from "./schemas/element-expected-types.js";
import { AS_NUMBER, AS_TEXT, AS_UNSET, type TypeMismatch, withoutFailure } from "./schemas/type-mismatches.js";
import { fits } from "./schemas/value-checks.js";
import { playedStateNames, restingStateName } from "./usage.js";

/** What going through the keys of one element in one state costs. */
const SITUATION_STEPS = 20;

const FATAL = failure("Photon 2 fails when it uses the value");

/** The fields that Photon 2 uses, and those of them on which it fails if their type is wrong. */
class FatalValues {
  private readonly fatal = new Set<string>();
  private readonly survived = new Set<string>();

  consequenceOf(misfit: TypeMismatch): Consequence {
    const { value, at } = misfit.field;
    const id = `${misfit.key} ${placeKey(at)}`;
    if (this.fatal.has(id)) return FATAL;
    if (!this.survived.has(id)) return withoutFailure(misfit);
    if (value === false) return AS_UNSET;
    if (typeof value === "number") return AS_TEXT;
    return calculated(value) && fits(0, misfit.described.type) ? AS_NUMBER : withoutFailure(misfit);
  }

  add(demands: ExpectedTypes | undefined, fieldOf: (key: string) => Field | undefined): void {
    for (const [key, survives] of Object.entries(demands ?? {})) {
      const field = survives && fieldOf(key);
      if (field) (survives(field.value) ? this.survived : this.fatal).add(`${key} ${placeKey(field.at)}`);
    }
  }

  addIn(table: LuaTable | undefined, demands: ExpectedTypes | undefined): void {
    this.add(demands, (key) => table?.lookup(key));
  }
}

function followElement(element: Element, played: ReadonlySet<string> | undefined, fatal: FatalValues): void {
  if (!element.className) return;
  const own = (key: string): Field | undefined => propertyOf(element, key);
  fatal.add({ DeactivationState: exact }, own);
  for (const name of new Set([restingStateName(element), ...(played ?? [])])) {
    spend(SITUATION_STEPS);
    const shown = resolveState(element.states, name);
    const { intensity, rates } = shown?.recipe ?? {};
    // What a name such as ~(2,4)R*0.5 spells out hides what the state and the element have.
    const isHidden = (key: string): boolean =>
      key === "Intensity" ? intensity !== undefined : rates !== undefined && /^Intensity(?:Gain|Loss)/.test(key);
    const ofState = (key: string): Field | undefined =>
      shown && !isHidden(key) ? stateField(shown.state, key) : undefined;
    const isSetByState = (key: string): boolean =>
      isHidden(key) || (shown !== undefined && stateValue(shown.state, key) !== undefined);
    const demands = ELEMENT_EXPECTED_TYPES[element.className]({
      isActive: played !== undefined,
      fades: shown !== undefined && fades(shown),
      own: (key) => element.table.get(key) ?? element.template?.table.get(key),
      current: (key) => (shown && stateValue(shown.state, key)) ?? own(key)?.value,
    });
    fatal.add(demands.element, own);
    fatal.add(demands.state, ofState);
    fatal.add(demands.stateOrElement, (key) => (isSetByState(key) ? ofState(key) : own(key)));
  }
}

function followSequence(segment: Segment, sequence: Sequence, isPlayed: boolean, fatal: FatalValues): void {
  const { table } = sequence;
  const written = sequenceProperties(sequence).VariableFrameDuration?.field.value;
  const variable = asTable(written);
  // The two ends are compared as the segment compiles, which two pieces of text allow.
  const areBothText = ["Slow", "Fast"].every((key) => typeof variable?.get(key) === "string");
  fatal.addIn(table, { VariableFrameDuration: unlessFalse(indexed) });
  fatal.addIn(variable, all(areBothText ? isPlayed && calculated : unlessFalse(exact), "Slow Fast"));
  if (!isPlayed) return;
  fatal.addIn(variable, { Rate: unlessFalse(calculated) });
  if (!isTruthy(written))
    fatal.add({ FrameDuration: unlessFalse(calculated) }, (key) => table?.lookup(key) ?? segment.table?.lookup(key));
  const resting = segment.frames?.[0];
  if (!resting || resting.written !== undefined) return;
  const rests = [...framesOf(segment, sequence)].some(
    (frame) => frame === resting || frame.elements.size < resting.elements.size,
  );
  fatal.addIn(segment.table, { Off: rests && exact });
}

const positionInBone = (key: string): number => (BONE_SETTING.inOrder ?? []).findIndex(({ name }) => name === key) + 1;

function followEntity(component: Component, fatal: FatalValues): void {
  fatal.addIn(component.data, { Model: spelt, ...all(exact, "SubMaterials BodyGroups Bones") });
  for (const bone of valuesIn(componentProperties(component).Bones?.value).map(asTable)) {
    const fieldOf = (key: string): Field | undefined => bone && firstOf(bone, key, positionInBone(key));
    fatal.add({ ...all(exact, "Position Angles Scale"), Follow: indexed }, fieldOf);
  }
}

export const fatalValues = memoized((component: Component): Pick<FatalValues, "consequenceOf"> => {
  const { data, parts, inputs, isVirtual, declaration } = component;
  const properties = componentProperties(component);
  const fatal = new FatalValues();
  // What a vehicle's entry sets on its entity is judged with the vehicle.
  if (!isVirtual && declaration.form !== "entry") followEntity(component, fatal);
  fatal.addIn(data, {
    VirtualOutputs: unlessFalse(exact),
    DefineOptions: valuesIn(properties.Options?.field.value).length > 0 && unlessFalse(indexed),
    Patterns: inputs.channels.some(({ modes }) => modes.some(({ patternNames }) => patternNames.length > 0)) && indexed,
  });
  for (const mode of valuesIn(properties.VirtualOutputs?.value).flatMap(valuesIn))
    fatal.addIn(asTable(mode), { Mode: spelt });
  for (const { className, table } of parts.templates.values())
    fatal.addIn(table, className && TEMPLATE_EXPECTED_TYPES[className]);
  const played = playedStateNames(component);
  for (const element of parts.elements.values()) followElement(element, played.get(element.index), fatal);
  for (const [segment, playedSequences] of inputs.played) {
    fatal.addIn(segment.table, { InputPriorities: unlessFalse(exact) });
    for (const field of asTable(segmentProperties(segment).InputPriorities?.field.value)?.namedFields() ?? [])
      if (typeof field.key === "string") fatal.add({ [field.key]: exact }, () => field);
    for (const sequence of segment.sequences?.values() ?? [])
      followSequence(segment, sequence, playedSequences.has(sequence), fatal);
  }
  return fatal;
});
