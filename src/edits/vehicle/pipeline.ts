// Turns the requests of one call into text edits of a vehicle's file, and proves them in a dry run.
import { groupBy } from "../../base/collections.js";
import { LimitError } from "../../base/limits.js";
import type { Source, Span } from "../../base/source.js";
import { count, encode } from "../../base/text.js";
import type { ReportedFinding } from "../../checker/finding.js";
import type { Edit } from "../../diagnostics/problem.js";
import type { EditRequest } from "../../playback/edit-requests.js";
import type { MountReference } from "../../playback/mount-reference.js";
import type { Created } from "../../playback/structure-requests.js";
import type { Unit } from "../../project/analysis.js";
import { findingsOf } from "../../project/findings.js";
import type { ProjectFile, Workspace } from "../../project/workspace.js";
import { type Category, type Entry, isMounted, type Selection, type Vehicle } from "../../resolver/vehicle.js";
import type { PreviewInput } from "../../scene/preview-input.js";
import { type Refusable, type Refusal, refusal } from "../refusal.js";
import { composeEdits, unshiftOffset } from "../text-edits.js";
import { Draft } from "./draft.js";
import type { EditContext, MountedEntry, VehicleVersion } from "./handler.js";
import { parseRequest, planStep, stepsOf } from "./requests.js";
import { nameOfReference } from "./wording.js";

/** Each step runs the file again, so the length of a call is limited. */
const MOST_REQUESTS = 1000;

export interface VehicleCall {
  /** The requests, not yet checked. */
  readonly edits: readonly unknown[];
  readonly vehicle: string | undefined;
  /** The number of the shown selection in each category of the vehicle, from 0. Undefined means the default. */
  selectionsOf(vehicle: Vehicle): Refusable<readonly (number | undefined)[]>;
  previewInputOf(unit: Unit): PreviewInput | undefined;
}

/** A file's bytes, one in each character. */
export interface FileChange {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export interface AcceptedCall {
  readonly ok: true;
  /** Sorted edits of the text from before the call. */
  readonly edits: readonly Edit[];
  /** Empty when the vehicle is already as it was asked to be. */
  readonly files: readonly FileChange[];
  /** What the call made, as the new text numbers and names it. */
  readonly created: readonly Created[];
  /** Takes the new text out of the workspace again, for a caller that does not apply it. */
  restore(): void;
}

/** `request` is the index of the request that is refused, and `at` lies in the text from before the call. */
export type RefusedCall = Refusal & { readonly request: number };

export type CallOutcome = AcceptedCall | RefusedCall;

const errorsOf = (workspace: Workspace, member: ProjectFile): ReportedFinding[] =>
  findingsOf(workspace.resultOf(member)).filter(({ severity }) => severity === "error");

/** Errors are counted by rule, since an edit changes their lines and the numbers in their messages. */
function newError(before: readonly ReportedFinding[], after: readonly ReportedFinding[]): ReportedFinding | undefined {
  const known = groupBy(before, ({ rule }) => rule);
  for (const [rule, errors] of groupBy(after, (error) => error.rule)) {
    const old = known.get(rule) ?? [];
    if (errors.length > old.length)
      return errors.find(({ message }) => !old.some((error) => error.message === message)) ?? errors.at(-1);
  }
  return undefined;
}

const referenceTo = ({ kind, index }: Entry): { entry: number } | { prop: number } =>
  kind === "Props" ? { prop: index } : { entry: index };

/** The state of a call between its steps. */
class Progress {
  version: VehicleVersion;
  readonly steps: Edit[][] = [];
  /** What each entry from before the call, and each that the call made, is now. */
  private readonly current = new Map<Entry, Entry | undefined>();
  private readonly made: (Entry | Extract<Created, { choice: unknown }>)[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly original: VehicleVersion,
    private readonly selections: readonly (number | undefined)[],
  ) {
    this.version = original;
    for (const entry of original.vehicle.equipment) this.current.set(entry, entry);
  }

  get created(): Created[] {
    return this.made.flatMap((made): Created | [] => {
      if (!("kind" in made)) return made;
      const entry = this.current.get(made);
      return entry ? referenceTo(entry) : [];
    });
  }

  run(step: Parameters<typeof planStep>[0], isLast: boolean): Refusal | undefined {
    const { version, draft } = this;
    const context: EditContext = {
      ...version,
      find: (reference) => this.find(reference),
      shown: (category) => this.shown(category),
      attempt: (plan) => draft.attempt(version, plan),
    };
    const plan = planStep(step, context);
    if (!plan.ok) return plan;
    const after = draft.apply(version, plan.value, isLast);
    if (!after.ok) return after;
    const { edits, added } = after.value;
    this.version = after.value;
    this.steps.push(edits);
    for (const [first, entry] of this.current) this.current.set(first, entry && after.value.successorOf(entry));
    for (const entry of added) this.current.set(entry, entry);
    const choice = plan.value.createdChoice;
    this.made.push(...(choice ? [{ choice }] : added.filter(isMounted)));
    return undefined;
  }

  /** The place in the text from before the call that a span of any later text stands for. */
  originalSpan(at: Span): Span {
    const { source } = this.original;
    if (at.source.path !== source.path || at.source.text === source.text) return at;
    const edits = composeEdits(source, this.steps);
    return source.span(unshiftOffset(at.start, edits), unshiftOffset(at.end, edits));
  }

  /** Earlier steps may have moved categories and options, so where the names differ, they decide. */
  private shown(category: Category): Selection | undefined {
    const { categories } = this.original.vehicle;
    const place = this.version.vehicle.categories.indexOf(category);
    const isNamesake = (other: Category | undefined): boolean => other?.name?.name === category.name?.name;
    const first = isNamesake(categories[place]) ? place : categories.findIndex(isNamesake);
    const number = this.selections[first] ?? 0;
    const wanted = categories[first]?.selections[number]?.choice;
    const isWanted = (selection: Selection | undefined): boolean =>
      selection !== undefined &&
      selection.choice.option === wanted?.option &&
      selection.choice.variant === wanted?.variant;
    return [category.selections[number], ...category.selections].find(isWanted) ?? category.selections[0];
  }

  private find(reference: MountReference): Refusable<MountedEntry> {
    const [kind, index] = reference.entry === undefined ? ["Props", reference.prop] : ["Components", reference.entry];
    const all = this.original.vehicle.equipment.filter((entry) => entry.kind === kind);
    const [first, name] = [all.find((entry) => entry.index === index), nameOfReference(reference)];
    if (!first) {
      const known = all.length === 0 ? "it has none" : `they are numbered from 1 to ${all.length}`;
      return refusal("not-found", `the vehicle has no ${name}: ${known}`);
    }
    const entry = this.current.get(first);
    if (entry && isMounted(entry)) return { ok: true, value: entry };
    return refusal("not-found", `an earlier edit of this call removed ${name}`);
  }
}

function parseAll(edits: readonly unknown[]): { ok: true; value: EditRequest[] } | RefusedCall {
  if (edits.length > MOST_REQUESTS)
    return { ...refusal("limit", `a call takes at most ${count(MOST_REQUESTS, "edit")}`), request: MOST_REQUESTS };
  const requests: EditRequest[] = [];
  for (const [request, edit] of edits.entries()) {
    const parsed = parseRequest(edit);
    if (!parsed.ok) return { ...parsed, request };
    requests.push(parsed.value);
  }
  return { ok: true, value: requests };
}

function changesOf({ path, text }: Source, after: string): FileChange[] {
  return after === text ? [] : [{ path, before: text, after }];
}

function runCall(
  workspace: Workspace,
  member: ProjectFile,
  call: VehicleCall,
): Omit<AcceptedCall, "restore"> | RefusedCall {
  const requests = parseAll(call.edits);
  if (!requests.ok) return requests;
  const name = call.vehicle === undefined ? undefined : encode(call.vehicle);
  const draft = new Draft(workspace, member, name, (unit) => call.previewInputOf(unit));
  const original = draft.read(true);
  if (!original.ok) return { ...original, request: 0 };
  const included = draft.checkIncluders(original.value);
  if (included) return { ...included, request: 0 };
  const selections = call.selectionsOf(original.value.vehicle);
  if (!selections.ok) return { ...selections, request: 0 };

  const errors = errorsOf(workspace, member);
  const progress = new Progress(draft, original.value, selections.value);
  const refused = ({ at, ...rest }: Refusal, request: number): RefusedCall => ({
    ...rest,
    ...(at && { at: progress.originalSpan(at) }),
    request,
  });
  const steps = stepsOf(requests.value);
  for (const step of steps) {
    const fault: (Refusal & { request?: number }) | undefined = progress.run(step, step === steps.at(-1));
    if (fault) return refused(fault, step.first + (fault.request ?? 0));
  }
  const error = newError(errors, errorsOf(workspace, member));
  if (error) {
    const reason = `that would cause an error: ${error.message}`;
    return refused(refusal("new-finding", reason, error.at), requests.value.length - 1);
  }
  const { source } = original.value;
  const files = changesOf(source, progress.version.source.text);
  const edits = files.length > 0 ? composeEdits(source, progress.steps) : [];
  return { ok: true, edits, files, created: progress.created };
}

/**
 * Plans and checks a call, in a workspace that `repeats`. It is synchronous, so no other user of the workspace sees a
 * text that is refused. An accepted text stays in the overlay, so that its analysis serves the caller too.
 */
export function runVehicleCall(workspace: Workspace, member: ProjectFile, call: VehicleCall): CallOutcome {
  const { path } = member.found;
  const previous = workspace.overlayAt(path);
  const restore = (): void => workspace.edit([[path, previous]]);
  let outcome: ReturnType<typeof runCall> | undefined;
  try {
    outcome = runCall(workspace, member, call);
    return outcome.ok ? { ...outcome, restore } : outcome;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { ...refusal("limit", `the change could not be checked: ${error.message}`), request: 0 };
  } finally {
    if (!outcome?.ok || outcome.files.length === 0) restore();
  }
}
