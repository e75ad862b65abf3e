// Links the route at the cursor to the resolved component, entry, template and model that surround the cursor.
import { carModelOf, entryModel } from "../../checker/cars.js";
import { modelNamed, ownModel } from "../../checker/models.js";
import type { NamedModel } from "../../checker/rule.js";
import { asString, asTable, type Value } from "../../lua/values.js";
import { type ElementClass, isElementClass } from "../../photon/classes.js";
import { EQUIPMENT_KINDS, type EquipmentKind } from "../../photon/equipment.js";
import type { KeyPath } from "../../photon/key-path.js";
import { ENTRY_SHAPES } from "../../photon/keys/entries.js";
import { mapKeyAt, referenceAt, shapesAt, typesAt } from "../../photon/keys/index.js";
import type { MapKey, ReferenceKind, ValueType } from "../../photon/keys/types.js";
import type { Unit } from "../../project/analysis.js";
import { componentProperties } from "../../resolver/component-properties.js";
import type { Component, StateScope, Template } from "../../resolver/component.js";
import { classScope } from "../../resolver/states.js";
import { type Entry, isMounted, type Vehicle } from "../../resolver/vehicle.js";
import type { Mounted } from "../../resolver/vehicle/types.js";
import type { OpenFile } from "../open-file.js";
import type { Route, RouteStep } from "./routes.js";
import { siblingAt, constantOf, fieldsIn } from "./tokens.js";

const keysOf = (steps: readonly RouteStep[]): KeyPath => steps.map(({ key }) => key);

/** Reads a string field from the tokens, which works even in a table that has a syntax error. */
const writtenIn = (step: RouteStep | undefined, key: RouteStep["key"]): string | undefined =>
  asString(constantOf(fieldsIn(step?.table).get(key)));

export class CompletionContext {
  /** The kind of the vehicle's entry that the route leads into. */
  readonly entryKind: EquipmentKind | undefined;
  readonly entry: Entry | undefined;
  /** The route's keys from the entry if there is one, and otherwise from the file's own table. */
  readonly path: KeyPath;
  readonly component: Component | undefined;
  /** The base of `component`, or for an entry the component that it names. */
  readonly base: Component | undefined;
  private readonly unit: Unit | undefined;
  private readonly steps: readonly RouteStep[];
  private readonly entryStep: RouteStep | undefined;

  constructor(
    readonly file: OpenFile,
    readonly route: Route,
  ) {
    const { kind, origin, steps } = route;
    const units = file.analysis.units.filter(({ declaration }) => declaration.kind === kind);
    const startsAbove = ({ declaration }: Unit): boolean => declaration.table.at.start <= origin;
    this.unit =
      units.find((unit) => startsAbove(unit) && origin < unit.declaration.table.at.end) ??
      units.findLast(startsAbove) ??
      units[0];

    const entryKinds = steps.map((_, i) => {
      const shapes = shapesAt(kind, keysOf(steps.slice(0, i + 1)));
      return EQUIPMENT_KINDS.find((entryKind) => shapes.includes(ENTRY_SHAPES[entryKind]));
    });
    const depth = entryKinds.findIndex(Boolean) + 1;
    this.entryKind = entryKinds[depth - 1];
    this.entryStep = steps[depth - 1];
    this.steps = steps.slice(depth);
    this.path = keysOf(this.steps).map((key, i) => (i === 0 && key === "InputActions" ? "Inputs" : key));
    this.entry = this.entryAt(steps.slice(0, depth));

    const resolved = kind === "Component" ? this.unit?.checked[0]?.component : this.componentOf(this.entry);
    this.base = resolved?.base ?? this.componentNamed(writtenIn(this.entryStep, "Component"));
    this.component = resolved ?? this.base;
  }

  get vehicle(): Vehicle | undefined {
    return this.unit?.vehicle?.resolved;
  }

  /** What may be written at the end of the route. */
  get types(): ValueType[] {
    return typesAt(this.route.kind, keysOf(this.route.steps), this.className);
  }

  /** What the value at the end of the route names. */
  get reference(): ReferenceKind | undefined {
    return referenceAt(this.route.kind, keysOf(this.route.steps), this.className);
  }

  /** What the last key of the route stands for, if the author chooses that key. */
  get mapKey(): MapKey | undefined {
    return mapKeyAt(this.route.kind, keysOf(this.route.steps), this.className);
  }

  /** The innermost key of the route that stands for a segment, a channel or the like. */
  enclosingKey(by: MapKey): RouteStep["key"] | undefined {
    const keys = keysOf(this.route.steps);
    return keys.findLast((_, i) => mapKeyAt(this.route.kind, keys.slice(0, i + 1), this.className) === by);
  }

  /** Another string of the table that holds the value at the end of the route. */
  sibling(key: RouteStep["key"]): string | undefined {
    return this.written(this.path.length - 1, key);
  }

  /** A string field of the table that the first `depth` keys of the path lead to. */
  written(depth: number, key: RouteStep["key"]): string | undefined {
    return writtenIn(depth === 0 ? this.entryStep : this.steps[depth - 1], key);
  }

  /** Whether the table at the end of the route has a value at a position. */
  hasItem(position: number): boolean {
    const item = fieldsIn(this.route.steps.at(-1)?.table).get(position);
    // A lone word is the key that is being typed.
    return item !== undefined && (item.kind !== "name" || siblingAt(item, 1)?.text === "(");
  }

  /** The template that the path leads into, or that of its element. */
  get template(): Template | undefined {
    const [section, second, third] = this.path;
    const parts = this.component?.parts;
    if (section === "Templates") return parts?.templates.get(String(third));
    if (section !== "Elements") return undefined;
    const name = this.written(2, 1);
    return name ? parts?.templates.get(name.replace(/^-/, "")) : parts?.elements.get(Number(second))?.template;
  }

  get className(): ElementClass | undefined {
    const [section, second] = this.path;
    if (section === "Elements") return this.template?.className;
    return isElementClass(second) ? second : undefined;
  }

  /** The states that can be named within the element, the template or the class that the path leads into. */
  get scope(): StateScope | undefined {
    const { className, component, path } = this;
    const element = path[0] === "Elements" ? component?.parts.elements.get(Number(path[1])) : undefined;
    if (element?.states && element.className === className) return element.states;
    const outermost = className && classScope(className);
    const ofClass = component?.parts.states.filter(({ scope }) => scope.outer === outermost);
    const shared = ofClass?.find(({ written }) => written && this.isShared(written.table))?.scope;
    return this.template?.states ?? shared ?? outermost;
  }

  /** The model whose parts are named here. A virtual component works on the car's. */
  get model(): NamedModel | undefined {
    const { component, entryKind, file } = this;
    if (entryKind === "Props") return modelNamed(this.written(0, "Model") ?? this.mounted?.model?.value, file.view);
    if (component && !component.isVirtual) return ownModel(component, file.view);
    return component || entryKind !== "Components" ? this.carModel : undefined;
  }

  /** The model to which the entry is fixed. */
  get parentModel(): NamedModel | undefined {
    const name = this.written(0, "Parent") ?? this.mounted?.placement.parent?.value;
    if (name === undefined) return this.carModel;
    const parent = this.vehicle?.entries.filter(isMounted).find((entry) => entry.name?.name === name);
    return parent && entryModel(parent, this.componentOf(parent), this.file.view);
  }

  private get mounted(): Mounted | undefined {
    return this.entry && isMounted(this.entry) ? this.entry : undefined;
  }

  private get carModel(): NamedModel | undefined {
    return this.vehicle && carModelOf(this.vehicle, this.file.view);
  }

  /** Whether a state is defined in ElementStates, and not in a template or an element. */
  private isShared(state: Value): boolean {
    const byClass = this.component && componentProperties(this.component).ElementStates?.value;
    const states = asTable(byClass?.find(({ key }) => key === this.className)?.value);
    return states?.fields().some(({ value }) => value === state) ?? false;
  }

  private entryAt(steps: readonly RouteStep[]): Entry | undefined {
    const entries = this.vehicle?.entries ?? [];
    const brace = steps.at(-1)?.table;
    if (brace) return entries.find(({ own }) => own.at.start === brace.start);
    const table = steps.reduce((outer, { key }) => asTable(outer?.get(key)), this.unit?.declaration.table);
    return entries.find(({ own }) => own === table);
  }

  private componentOf(entry: Entry | undefined): Component | undefined {
    return entry && this.unit?.vehicle?.components.get(entry);
  }

  private componentNamed(name: string | undefined): Component | undefined {
    const declaration = name === undefined ? undefined : this.file.view.find("Component", name);
    const units = declaration && this.file.project.analyser.file(declaration.file).units;
    return units?.find((unit) => unit.declaration === declaration)?.checked[0]?.component;
  }
}
