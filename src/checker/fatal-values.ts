// Works out which values of a component Photon 2 really uses, to tell a wrong type that makes it fail from a harmless
// one.
import { memoized, spend } from "../base/budget.js";
import { placeKey } from "../base/source.js";
import type { Field, LuaTable } from "../lua/table.js";
import { asTable, isTruthy, valuesIn } from "../lua/values.js";
import { BONE_SETTING } from "../photon/keys/entity.js";
import { type Consequence, failure } from "../photon/keys/types.js";
import { componentProperties, segmentProperties, sequenceProperties } from "../resolver/component-properties.js";
import type { Component, Element, Segment, Sequence } from "../resolver/component.js";
import { restingStateName } from "../resolver/element-properties.js";
import { propertyOf } from "../resolver/parts.js";
import { firstOf } from "../resolver/reader.js";
import { framesOf } from "../resolver/segments.js";
import { fades, resolveState, stateField, stateValue } from "../resolver/states.js";
import {
  all,
  asNumber,
  type ExpectedTypes,
  exact,
  asIndexable,
  asText,
  unlessFalse,
} from "../resolver/expected-types.js";
import { ELEMENT_EXPECTED_TYPES, TEMPLATE_EXPECTED_TYPES } from "../resolver/element-expected-types.js";
import { AS_NUMBER, AS_TEXT, AS_UNSET, type TypeMismatch, withoutFailure } from "./schemas/type-mismatches.js";
import { fits } from "./schemas/value-checks.js";
import { playedStateNames } from "./usage.js";

/** The steps charged to the work budget for one element in one state. */
const SITUATION_STEPS = 20;

const FATAL = failure("Photon 2 fails when it uses the value");

/** The fields that Photon 2 uses, and those of them on which it fails if their type is wrong. */
class FatalValues {
  private readonly fatal = new Set<string>();
  private readonly tolerated = new Set<string>();

  consequenceOf(mismatch: TypeMismatch): Consequence {
    const { value, at } = mismatch.field;
    const id = `${mismatch.key} ${placeKey(at)}`;
    if (this.fatal.has(id)) return FATAL;
    if (!this.tolerated.has(id)) return withoutFailure(mismatch);
    if (value === false) return AS_UNSET;
    if (typeof value === "number") return AS_TEXT;
    return asNumber(value) && fits(0, mismatch.described.type) ? AS_NUMBER : withoutFailure(mismatch);
  }

  add(expected: ExpectedTypes | undefined, fieldOf: (key: string) => Field | undefined): void {
    for (const [key, tolerates] of Object.entries(expected ?? {})) {
      const field = tolerates && fieldOf(key);
      if (field) (tolerates(field.value) ? this.tolerated : this.fatal).add(`${key} ${placeKey(field.at)}`);
    }
  }

  addIn(table: LuaTable | undefined, expected: ExpectedTypes | undefined): void {
    this.add(expected, (key) => table?.lookup(key));
  }
}

function addElementUses(element: Element, played: ReadonlySet<string> | undefined, fatal: FatalValues): void {
  if (!element.className) return;
  const ofElement = (key: string): Field | undefined => propertyOf(element, key);
  fatal.add({ DeactivationState: exact }, ofElement);
  for (const name of new Set([restingStateName(element), ...(played ?? [])])) {
    spend(SITUATION_STEPS);
    const resolved = resolveState(element.states, name);
    const { intensity, rates } = resolved?.recipe ?? {};
    // The intensity and the rates in a name such as ~(2,4)R*0.5 override those of the state and of the element.
    const isHidden = (key: string): boolean =>
      key === "Intensity" ? intensity !== undefined : rates !== undefined && /^Intensity(?:Gain|Loss)/.test(key);
    const ofState = (key: string): Field | undefined =>
      resolved && !isHidden(key) ? stateField(resolved.state, key) : undefined;
    const isSetByState = (key: string): boolean =>
      isHidden(key) || (resolved !== undefined && stateValue(resolved.state, key) !== undefined);
    const expected = ELEMENT_EXPECTED_TYPES[element.className]({
      isActive: played !== undefined,
      fades: resolved !== undefined && fades(resolved),
      own: (key) => element.table.get(key) ?? element.template?.table.get(key),
      current: (key) => (resolved && stateValue(resolved.state, key)) ?? ofElement(key)?.value,
    });
    fatal.add(expected.element, ofElement);
    fatal.add(expected.state, ofState);
    fatal.add(expected.stateOrElement, (key) => (isSetByState(key) ? ofState(key) : ofElement(key)));
  }
}

function addSequenceUses(segment: Segment, sequence: Sequence, isPlayed: boolean, fatal: FatalValues): void {
  const { table } = sequence;
  const written = sequenceProperties(sequence).VariableFrameDuration?.field.value;
  const variable = asTable(written);
  // Slow and Fast are compared when the segment compiles, and Lua can compare two strings.
  const areBothText = ["Slow", "Fast"].every((key) => typeof variable?.get(key) === "string");
  fatal.addIn(table, { VariableFrameDuration: unlessFalse(asIndexable) });
  fatal.addIn(variable, all(areBothText ? isPlayed && asNumber : unlessFalse(exact), "Slow Fast"));
  if (!isPlayed) return;
  fatal.addIn(variable, { Rate: unlessFalse(asNumber) });
  if (!isTruthy(written))
    fatal.add({ FrameDuration: unlessFalse(asNumber) }, (key) => table?.lookup(key) ?? segment.table?.lookup(key));
  const resting = segment.frames?.[0];
  if (!resting || resting.written !== undefined) return;
  const rests = [...framesOf(segment, sequence)].some(
    (frame) => frame === resting || frame.elements.size < resting.elements.size,
  );
  fatal.addIn(segment.table, { Off: rests && exact });
}

const positionInBone = (key: string): number => (BONE_SETTING.inOrder ?? []).findIndex(({ name }) => name === key) + 1;

function addEntityUses(component: Component, fatal: FatalValues): void {
  fatal.addIn(component.data, { Model: asText, ...all(exact, "SubMaterials BodyGroups Bones") });
  for (const bone of valuesIn(componentProperties(component).Bones?.value).map(asTable)) {
    const fieldOf = (key: string): Field | undefined => bone && firstOf(bone, key, positionInBone(key));
    fatal.add({ ...all(exact, "Position Angles Scale"), Follow: asIndexable }, fieldOf);
  }
}

export const fatalValues = memoized((component: Component): Pick<FatalValues, "consequenceOf"> => {
  const { data, parts, inputs, isVirtual, declaration } = component;
  const properties = componentProperties(component);
  const fatal = new FatalValues();
  // The entity settings of a vehicle's entry are checked with the vehicle.
  if (!isVirtual && declaration.form !== "entry") addEntityUses(component, fatal);
  fatal.addIn(data, {
    VirtualOutputs: unlessFalse(exact),
    DefineOptions: valuesIn(properties.Options?.field.value).length > 0 && unlessFalse(asIndexable),
    Patterns:
      inputs.channels.some(({ modes }) => modes.some(({ patternNames }) => patternNames.length > 0)) && asIndexable,
  });
  for (const mode of valuesIn(properties.VirtualOutputs?.value).flatMap(valuesIn))
    fatal.addIn(asTable(mode), { Mode: asText });
  for (const { className, table } of parts.templates.values())
    fatal.addIn(table, className && TEMPLATE_EXPECTED_TYPES[className]);
  const played = playedStateNames(component);
  for (const element of parts.elements.values()) addElementUses(element, played.get(element.index), fatal);
  for (const [segment, playedSequences] of inputs.played) {
    fatal.addIn(segment.table, { InputPriorities: unlessFalse(exact) });
    for (const field of asTable(segmentProperties(segment).InputPriorities?.field.value)?.namedFields() ?? [])
      if (typeof field.key === "string") fatal.add({ [field.key]: exact }, () => field);
    for (const sequence of segment.sequences?.values() ?? [])
      addSequenceUses(segment, sequence, playedSequences.has(sequence), fatal);
  }
  return fatal;
});
