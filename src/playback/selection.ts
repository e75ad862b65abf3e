// An assembly with one option chosen in each equipment category: which mounts are shown, and where they are.
import { OFF } from "../photon/classes.js";
import type { Appearance } from "./animation.js";
import { AT_ORIGIN, Entity, type Place, type Transform } from "./entity.js";
import { formOf, NO_FORM } from "./lamp-forms.js";
import { materialOmissions } from "./material-omissions.js";
import { applySubElements } from "./paint.js";
import type { LampForm, RenderState, PosedBody, PosedLamp } from "./render-state.js";
import type { LightProgram } from "./light-program.js";
import type { Body, BodySettings, Assembly, AssemblyOption, Omission } from "./assembly.js";
import type { PreviewData } from "./preview-data.js";

export interface SelectionChoices {
  /** The chosen selection of each category. A missing entry means the first. */
  selections: readonly (number | undefined)[];
  /**
   * For a component by itself: the option of each body group of its program. A missing entry means the initial
   * option.
   */
  bodyGroups?: readonly (number | undefined)[];
}

/** The current state of one mount's lights, in the order of its program. */
export interface MountLights {
  appearances: readonly Appearance[];
  isEnabled: readonly boolean[];
}

/** A longer chain of parents is cut, and the mount at the cut is placed on the car. */
const MAX_PARENTS = 64;

export class Selection {
  /** The mounts that are shown. */
  readonly mounts: readonly number[];
  /** The chosen mounts that Photon 2 removes, because their Parent is not among the chosen equipment. */
  readonly removed: readonly number[];
  private readonly chosen: AssemblyOption[];
  private readonly chosenMounts: ReadonlySet<number>;
  private readonly car: Entity;
  /** The entity that each mount's lamps are on. For a virtual component, that is the car. */
  private readonly entities = new Map<number, Entity>();
  /** The entities that have a model, in the order of `RenderState.bodies`. */
  private readonly bodies: { mount?: number; model: number; entity: Entity }[] = [];
  private readonly forms = new Map<number, { transform: Transform | undefined; forms: LampForm[] }>();

  constructor(
    readonly data: PreviewData,
    readonly assembly: Assembly,
    private readonly choices: SelectionChoices,
  ) {
    this.chosen = assembly.categories.flatMap(
      ({ selections }, i) => selections[choices.selections[i] ?? 0] ?? selections[0] ?? [],
    );
    this.chosenMounts = new Set(
      assembly.kind === "component" ? assembly.mounts.keys() : this.chosen.flatMap(({ mounts }) => mounts),
    );
    this.mounts = [...this.chosenMounts].filter((mount) => !this.lacksParent(mount));
    this.removed = [...this.chosenMounts].filter((mount) => this.lacksParent(mount));
    const layers = [...this.layersOf(assembly.car), ...this.chosen.map(({ car }) => car)];
    this.car = new Entity(AT_ORIGIN, undefined, data.models[assembly.car?.model ?? -1], layers);
    if (assembly.car) this.bodies.push({ model: assembly.car.model, entity: this.car });
    for (const mount of this.mounts) this.entityOf(mount, []);
    for (const { body, ...placement } of assembly.wheels ?? []) {
      const entity = new Entity(placement, this.car, data.models[body.model], [body.settings]);
      this.bodies.push({ model: body.model, entity });
    }
  }

  /** Says why each of the `removed` mounts is not shown. */
  get omissions(): Omission[] {
    return this.removed
      .flatMap((mount) => this.assembly.mounts[mount] ?? [])
      .map(({ label, parent, source }) => ({
        what: label,
        why: `Its Parent "${parent?.name}" is not on the car with this equipment, so Photon 2 removes it.`,
        source,
      }));
  }

  /** The chosen mount that a mount's Parent names. */
  parentOf(mount: number): number | undefined {
    return this.assembly.mounts[mount]?.parent?.mounts.findLast((one) => this.chosenMounts.has(one));
  }

  /** Where a shown mount stood at the last `pose`. For a virtual component, that is where the car stands. */
  transformOf(mount: number): Transform | undefined {
    return this.entities.get(mount)?.transform();
  }

  /** Stands some mounts at other places from the next `pose` on, as during a drag. The others go back to their own. */
  showAt(places: ReadonlyMap<number, Place>): void {
    for (const [mount, entity] of this.entities) if (entity !== this.car) entity.moveTo(places.get(mount));
  }

  /** The body group options that override the initial ones of a mount's program. */
  bodyGroupsOf(mount: number): readonly (number | undefined)[] {
    if (this.assembly.kind === "component") return this.choices.bodyGroups ?? [];
    if (!this.assembly.mounts[mount]?.isVirtual) return [];
    const options = new Map([
      ...this.car.bodyGroups,
      ...this.chosen.flatMap(({ unresolvedGroups = [] }) => unresolvedGroups),
    ]);
    return (this.programOf(mount)?.bodyGroups ?? []).map(
      ({ index, name }) => options.get(index ?? name.toLowerCase()) ?? 0,
    );
  }

  /** The materials of this selection that are missing or not drawn in full. */
  get materialOmissions(): Omission[] {
    const parts = this.bodies.flatMap(({ entity }) => entity.parts);
    return materialOmissions(
      this.data,
      parts,
      this.mounts.map((mount) => this.assembly.mounts[mount]?.program),
    );
  }

  /** Poses every body and lamp. `lights` has an entry for each shown mount that has a program. */
  pose(lights: ReadonlyMap<number, MountLights>): RenderState {
    this.moveBones(lights);
    const bodies = this.bodies.map(({ mount, model, entity }): PosedBody => {
      const transform = entity.transform();
      return {
        mount,
        model,
        parts: transform ? entity.parts : [],
        bones: transform?.skinning ?? [],
        colour: entity.colour,
      };
    });
    const lamps = [...lights].flatMap(([mount, { appearances, isEnabled }]) => {
      const forms = this.formsOf(mount);
      return appearances.map((appearance, light): PosedLamp => ({
        mount,
        light,
        appearance,
        isEnabled: isEnabled[light] ?? true,
        form: forms[light] ?? NO_FORM,
      }));
    });
    applySubElements(this.data, lamps, bodies);
    return { layout: this, nose: this.assembly.nose, bodies, lamps };
  }

  /** Whether a Parent is missing from the chain that leads from a mount to the car. */
  private lacksParent(mount: number): boolean {
    let link: number | undefined = mount;
    for (let depth = 0; depth < MAX_PARENTS && this.assembly.mounts[link]?.parent; depth++) {
      link = this.parentOf(link);
      if (link === undefined) return true;
    }
    return false;
  }

  private programOf(mount: number): LightProgram | undefined {
    return this.data.programs[this.assembly.mounts[mount]?.program ?? -1];
  }

  /** A body's own settings, followed by the body groups that the user chose for a component by itself. */
  private layersOf(body: Body | undefined): BodySettings[] {
    const groups = this.assembly.kind === "component" ? (this.programOf(0)?.bodyGroups ?? []) : [];
    const bodyGroups = groups.flatMap(({ index, initial }, i): [number, number][] =>
      index === undefined ? [] : [[index, this.choices.bodyGroups?.[i] ?? initial]],
    );
    return body ? [body.settings, { bodyGroups, bones: [] }] : [];
  }

  /** Finds or creates a mount's entity. `children` are the mounts being resolved below it, which prevents a cycle. */
  private entityOf(mount: number, children: readonly number[]): Entity {
    const [known, mounted] = [this.entities.get(mount), this.assembly.mounts[mount]];
    if (known) return known;
    let entity = this.car;
    if (mounted && !mounted.isVirtual) {
      const chain = [...children, mount];
      const parent = this.parentOf(mount);
      const isOnCar = parent === undefined || chain.includes(parent) || chain.length > MAX_PARENTS;
      const outer = isOnCar ? this.car : this.entityOf(parent, chain);
      entity = new Entity(mounted, outer, this.data.models[mounted.body?.model ?? -1], this.layersOf(mounted.body));
      if (mounted.body) this.bodies.push({ mount, model: mounted.body.model, entity });
    }
    this.entities.set(mount, entity);
    return entity;
  }

  /** Applies Bone, Pose and Sequence elements. A Bone element that is off and at angle 0 leaves its bone's own setting alone. */
  private moveBones(lights: ReadonlyMap<number, MountLights>): void {
    for (const entity of this.entities.values()) [entity.turns, entity.controls] = [[], []];
    for (const [mount, { appearances }] of lights) {
      this.programOf(mount)?.lights.forEach(({ turns }, i) => {
        const { state = OFF, angle = 0, control } = appearances[i] ?? {};
        if (control) this.entities.get(mount)?.controls.push(control);
        if (turns && (state !== OFF || angle !== 0))
          this.entities.get(mount)?.turns.push({ ...turns, degrees: -angle });
      });
    }
  }

  /** The forms of a mount's lamps, cached until its entity moves. */
  private formsOf(mount: number): LampForm[] {
    const entity = this.entities.get(mount) ?? this.car;
    const [transform, last] = [entity.transform(), this.forms.get(mount)];
    if (last && last.transform === transform) return last.forms;
    const body = this.bodies.findIndex((one) => one.entity === entity);
    const forms = (this.programOf(mount)?.lights ?? []).map(({ shape }) =>
      formOf(shape, transform, entity.placement.scale, body < 0 ? undefined : body),
    );
    this.forms.set(mount, { transform, forms });
    return forms;
  }
}
