// A vehicle's file while a call edits it. Each text is put in the workspace's overlay, so nothing is written.
import { withBudget } from "../../base/budget.js";
import type { Source } from "../../base/source.js";
import { quote, quoteAll } from "../../base/text.js";
import type { Edit } from "../../diagnostics/problem.js";
import { basename } from "../../files/paths.js";
import type { Declaration, LibraryFile } from "../../loader/library-file.js";
import type { Unit } from "../../project/analysis.js";
import type { ProjectFile, Workspace } from "../../project/workspace.js";
import { type Entry, resolveVehicle, type Vehicle } from "../../resolver/vehicle.js";
import type { PreviewInput } from "../../scene/preview-input.js";
import { type Refusable, type Refusal, refusal } from "../refusal.js";
import { applyEdits } from "../text-edits.js";
import { compareVehicles } from "./compare.js";
import type { EditedVehicle, Plan, VehicleInput, VehicleVersion } from "./handler.js";

/** A file that does not run to its end may declare other things than its author sees, so it is not edited. */
function damageOf({ syntaxErrors, limit, machine }: LibraryFile): { message: string; at: Edit["at"] } | undefined {
  return syntaxErrors[0] ?? limit ?? machine?.log.errors[0];
}

function vehicleIn({ declarations, unregistered }: LibraryFile, name: string | undefined): Refusable<Declaration> {
  const vehicles = declarations.filter(({ kind }) => kind === "Vehicle");
  const [found, second] = vehicles.filter((vehicle) => name === undefined || vehicle.name === name);
  if (found && (name !== undefined || !second)) return { ok: true, value: found };
  const lost = vehicles.length === 0 && unregistered.find(({ kind }) => kind === "Vehicle");
  if (lost)
    return refusal("not-found", "this vehicle is never registered. photonc check says how to mend that", lost.at);
  if (vehicles.length === 0) return refusal("not-found", "this file declares no vehicle");
  const fault = name === undefined ? "declares several vehicles" : `declares no vehicle ${quote(name)}`;
  return refusal("not-found", `this file ${fault}. Name one of ${quoteAll(vehicles.map((vehicle) => vehicle.name))}`);
}

/** Sorts a plan's edits and drops repeats. They must lie in `source`, and must not overlap. */
function sortedEdits(source: Source, edits: readonly Edit[]): Refusable<Edit[]> {
  const sorted: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.at.start - b.at.start || a.at.end - b.at.end)) {
    const [{ at, text }, last] = [edit, sorted.at(-1)];
    if (at.source.path !== source.path)
      return refusal(
        "outside",
        `that is written in ${basename(at.source.path)}, and only the vehicle's own file is changed`,
        at,
      );
    if (at.end > at.start && last?.at.start === at.start && last.at.end === at.end && last.text === text) continue;
    if (last && at.start < last.at.end) return refusal("shared", "this text would need two different changes", at);
    sorted.push(edit);
  }
  return { ok: true, value: sorted };
}

export class Draft {
  constructor(
    private readonly workspace: Workspace,
    private readonly member: ProjectFile,
    private readonly name: string | undefined,
    private readonly previewInputOf: (unit: Unit) => PreviewInput | undefined,
  ) {}

  /** Makes a text the file's content in the workspace. */
  show(text: string): void {
    const { workspace, member } = this;
    const now = workspace.files.source(member.found.path);
    if (!now.ok || now.value.text !== text) workspace.edit([[member.found.path, text]]);
  }

  /** The vehicle in the workspace's present text. Unless `analyses` is set, the rules run only when a handler needs them. */
  read(analyses: boolean): Refusable<VehicleVersion> {
    const { found, project } = this.member;
    const file = project.load(found);
    if (!file.ok) return refusal("damage", `this file cannot be read: ${file.reason}`);
    const damage = damageOf(file.value);
    if (damage) return refusal("damage", `mend the error in this file first: ${damage.message}`, damage.at);
    const declaration = vehicleIn(file.value, this.name);
    if (!declaration.ok) return declaration;
    const { source } = file.value;
    const unitOf = (): Unit | undefined =>
      project.analyser.file(file.value).units.find((unit) => unit.declaration === declaration.value);
    const vehicle = analyses ? unitOf()?.vehicle?.resolved : withBudget(() => resolveVehicle(declaration.value));
    if (!vehicle) {
      const [finding] = project.analyser.file(file.value).findings;
      return refusal("damage", `mend the error in this file first: ${finding?.message}`, finding?.at);
    }
    let unit = analyses ? unitOf() : undefined;
    const analysed = (): Unit => (unit ??= withVehicle(unitOf(), vehicle));
    const value: VehicleVersion = {
      project,
      source,
      vehicle,
      components: () => analysed().vehicle?.components ?? new Map(),
      previewInput: () => this.previewInputOf(analysed()) as VehicleInput,
    };
    return { ok: true, value };
  }

  /** Refuses a file that another vehicle's file includes, since an edit would change that vehicle too. */
  checkIncluders({ source, vehicle }: VehicleVersion): Refusal | undefined {
    const { catalogue } = this.member.project;
    const addon = catalogue.addonOf(vehicle.declaration.file);
    const inclusion = addon
      .sourcesWith("Vehicle", "include")
      .filter(({ path }) => path !== source.path)
      .flatMap((other) => catalogue.load(addon, other).inclusions)
      .find(({ included }) => included?.path === source.path);
    const name = basename(inclusion?.at.source.path ?? "");
    return inclusion && refusal("shared", `${name} includes this file, so its vehicle would change too`, inclusion.at);
  }

  /** Makes a plan's edits, and refuses them unless they do just what the plan says. It leaves the new text in place. */
  apply(before: VehicleVersion, plan: Plan, analyses: boolean): Refusable<EditedVehicle & { edits: Edit[] }> {
    const sorted = sortedEdits(before.source, plan.edits);
    if (!sorted.ok) return sorted;
    const edits = sorted.value;
    const at = edits[0]?.at;
    this.show(applyEdits(before.source.text, edits));
    const after = this.read(analyses);
    if (!after.ok) return refusal("new-finding", "the file would no longer load after that change", at);
    const match = compareVehicles(before.vehicle, after.value.vehicle, { ...plan, edits });
    if (!match.ok) return match;
    const { successors, added } = match.value;
    const successorOf = <Kept extends Entry>(entry: Kept): Kept | undefined =>
      successors.get(entry) as Kept | undefined;
    const value = { ...after.value, successorOf, added, edits };
    return plan.verify?.(value) ?? { ok: true, value };
  }

  /** Says why a plan would be refused, if it would. */
  attempt(before: VehicleVersion, plan: Plan): Refusal | undefined {
    // The rules must see the earlier text while it is still the workspace's.
    before.components();
    const after = this.apply(before, plan, false);
    this.show(before.source.text);
    return after.ok ? undefined : after;
  }
}

/** A unit whose entries are those of `vehicle`, which was resolved from the same declaration. */
function withVehicle(unit: Unit | undefined, vehicle: Vehicle): Unit {
  const known = unit?.vehicle;
  const components = vehicle.equipment.flatMap((entry, i) => {
    const component = known?.components.get(known.resolved.equipment[i] as Entry);
    return component ? [[entry, component] as const] : [];
  });
  const empty = { declaration: vehicle.declaration, checked: [], findings: [] };
  return { ...(unit ?? empty), vehicle: { resolved: vehicle, components: new Map(components) } };
}
