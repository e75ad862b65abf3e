// Finds the component and the element that `why` is asked about.
import { UsageError } from "../../base/errors.js";
import { encode, exactText, numbered, quote } from "../../base/text.js";
import type { ProgramElement, LightProgram } from "../../playback/light-program.js";
import type { Unit } from "../../project/analysis.js";
import type { Component, Element } from "../../resolver/component.js";
import type { Entry, EquipmentChoice } from "../../resolver/vehicle.js";
import type { Locate } from "../../scene/light-program.js";
import type { UnitProgram } from "../unit-program.js";

export interface WhyCandidate {
  /** The number that selects this candidate with `--entry`. */
  number: number;
  name: string;
  unit: Unit;
  entry?: Entry<"Components">;
  /** Absent for an entry that names no component. */
  component: Component | undefined;
}

/** An element as resolved (`element`) and as played (`light`). The program's lists keep the component's order. */
export interface WhySubject extends UnitProgram {
  component: Component;
  element: Element;
  light: ProgramElement;
  locate: Locate;
}

/** Quotes a name of the light program, which is Unicode text. `quote` itself takes a byte string. */
export const quoted = (name: string): string => quote(encode(name));

/** "Category > Option > Variant". Empty for equipment that is listed on the vehicle itself. */
export const menuText = ({ category, option, variant }: EquipmentChoice): string =>
  exactText([category, option, variant].filter(Boolean).join(" > "));

function candidatesOf(unit: Unit): Omit<WhyCandidate, "number">[] {
  const { vehicle, checked, declaration } = unit;
  if (!vehicle) return [{ unit, name: exactText(declaration.name), component: checked[0]?.component }];
  return vehicle.resolved.equipment
    .filter((entry) => entry.kind === "Components")
    .map((entry) => ({
      unit,
      entry,
      name: exactText(entry.component?.value ?? ""),
      component: vehicle.components.get(entry),
    }));
}

function listing(candidates: readonly WhyCandidate[], locate: Locate): string {
  const lines = candidates.map(({ number, name, entry, unit }) => {
    const menu = entry ? menuText(entry.choice) : "";
    return `  --entry ${number}  ${quoted(name)}, line ${locate((entry ?? unit.declaration).at).line}${menu && `, in ${menu}`}`;
  });
  return lines.join("\n");
}

export function chooseCandidate(
  units: readonly Unit[],
  file: string,
  wanted: number | undefined,
  locate: Locate,
): WhyCandidate {
  const candidates = units
    .flatMap(candidatesOf)
    .map((other, i) => ({ ...other, number: units.length === 1 && other.entry ? other.entry.index : i + 1 }));
  if (candidates.length === 0) throw new UsageError(`${file} has no component, and no vehicle with Components`);
  const chosen = candidates.find(({ number }) => (wanted === undefined ? candidates.length === 1 : number === wanted));
  if (chosen) return chosen;
  const problem = wanted === undefined ? "has several components" : `has no entry ${wanted}`;
  throw new UsageError(`${file} ${problem}. Choose one of these:\n${listing(candidates, locate)}`);
}

export function findElement(
  { name }: WhyCandidate,
  { parts }: Component,
  program: LightProgram,
  index: number,
): Pick<WhySubject, "element" | "light"> {
  const [element, light] = [parts.elements.get(index), program.lights.find((light) => light.index === index)];
  if (element && light) return { element, light };
  const known = parts.elements.size > 0 ? numbered("element", parts.elements.keys()) : "no elements at all";
  throw new UsageError(`${quoted(name)} has no element ${index}. It has ${known}`);
}
