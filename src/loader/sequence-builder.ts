// Models the Lua methods of Photon2.SequenceBuilder. They read their arguments here, and sequence.ts edits the steps.
import { spend } from "../base/budget.js";
import { placeKey } from "../base/source.js";
import type { Machine } from "../lua/machine.js";
import {
  type Functions,
  joined,
  library,
  mutating,
  numberAt,
  placeOfArgument,
  tableAt,
} from "../lua/stdlib/arguments.js";
import { LuaTable, recordOf } from "../lua/table.js";
import { asTable, type Call, isTruthy, LuaError, Native, toNumber, toText, type Value } from "../lua/values.js";
import { LAST_BLOCK } from "../photon/classes.js";
import { SequenceEditor, type Step, stepsOf } from "./sequence.js";

/** The tolerance for a count such as 0.1 * 30, which floating point puts just above a whole number. */
const ROUNDING_ERROR = 1e-9;

/** The arguments of a method call. Position 0 is `self`, so they count from 1, as an author counts them. */
class MethodArguments {
  constructor(
    readonly call: Call,
    private readonly method: string,
  ) {}

  frame(position: number): Step {
    return { value: this.call.args[position], at: placeOfArgument(this.call, position) };
  }

  has(position: number): boolean {
    return isTruthy(this.call.args[position]);
  }

  count(position: number, fallback?: number): number {
    if (fallback !== undefined && !this.has(position)) return fallback;
    const value = this.number(position);
    if (value % 1 > ROUNDING_ERROR) {
      const at = placeOfArgument(this.call, position);
      this.call.machine.log.fractions.set(placeKey(at), { receiver: this.method, value, at });
    }
    return value;
  }

  number(position: number): number {
    return toNumber(this.call.args[position]) ?? this.readWithoutSelf(position, numberAt);
  }

  block(position: number): Step[] {
    return stepsOf(this.readWithoutSelf(position, tableAt));
  }

  /** Reads an argument with `self` left out, so that an error numbers it as the author does. */
  private readWithoutSelf<T>(position: number, read: (call: Call, position: number) => T): T {
    return read({ ...this.call, args: this.call.args.slice(1), spans: this.call.spans.slice(1) }, position - 1);
  }
}

type Method = (sequence: SequenceEditor, args: MethodArguments) => unknown;

const flashMethod =
  (flashes: number): Method =>
  (sequence, args) =>
    sequence.flash(args.has(2) ? [args.frame(1), args.frame(2)] : [args.frame(1)], flashes);

const setterMethod =
  (key: string): Method =>
  ({ table }, args) =>
    table.set(key, args.frame(1).value, args.frame(1).at, args.call.at);

function sequential(sequence: SequenceEditor, args: MethodArguments): void {
  const [first, last] = [args.number(1), args.number(2)];
  const quoted = [args.frame(1), args.frame(2)].find(({ value }) => typeof value === "string");
  if (quoted) throw new LuaError("%NAME compares its two frames, so they must be numbers without quotes", quoted.at);
  const length = Math.floor(Math.abs(last - first)) + 1 || 0;
  spend(length);
  // The larger frame number is the likelier mistake, so findings about the steps between point at it.
  const outer = args.frame(first > last ? 1 : 2).at;
  const step = (_: unknown, i: number): Step => ({
    value: first + (first < last ? i : -i),
    at: i === 0 ? args.frame(1).at : outer,
  });
  sequence.append(Array.from({ length }, step));
}

function qSwitch(sequence: SequenceEditor, args: MethodArguments): void {
  const [first, second, { offStep }] = [args.frame(1), args.frame(2), sequence];
  const playTwice = (a: () => unknown, b: () => unknown): void =>
    (args.has(3) ? [b, a, b, a] : [a, b, a, b]).forEach((part) => part());
  playTwice(
    () => sequence.alternate(first, offStep, 2).times(2),
    () => sequence.gap(8),
  );
  sequence.alternate(first, offStep, 4).times(3);
  playTwice(
    () => sequence.steady(second, 4),
    () => sequence.steady(offStep, 4),
  );
  sequence.gap(4).alternate(second, offStep, 4).times(3);
}

function roadRunner(sequence: SequenceEditor, args: MethodArguments): void {
  const [first, second] = [args.frame(1), args.frame(2)];
  const both = [first, second].filter(({ value }) => value !== undefined);
  sequence.flashHold(both, 4, 4).times(4).flashHold(both, 3, 2).times(4);
  sequence.alternate(first, second, 4).times(6).alternate(args.frame(3), sequence.offStep, 4).times(4);
}

function flashHold(sequence: SequenceEditor, args: MethodArguments): void {
  const first = args.frame(1);
  const frames = first.value instanceof LuaTable ? first.value.fields() : first.value === undefined ? [] : [first];
  // Without a frame, Photon 2 never looks at the counts.
  const count = (position: number): number => (frames.length > 0 ? args.count(position) : 0);
  sequence.flashHold(frames, count(2), count(3));
}

function setVariableTiming({ table }: SequenceEditor, { call }: MethodArguments): void {
  const [, Slow, Fast, Rate] = call.args;
  table.set("VariableFrameDuration", recordOf({ Slow, Fast, Rate: Rate ?? 1 / 3 }, call.at), call.at, call.at);
}

const CHAINED: Record<string, Method> = {
  Add: (sequence, args) => sequence.append(args.call.args.slice(1).map((_, i) => args.frame(i + 1))),
  Append: (sequence, args) => sequence.append(args.block(1)),
  Prepend: (sequence, args) => sequence.prepend(args.block(1)),
  PrependPrevious: (sequence, args) => sequence.overwriteLast([...args.block(1), ...sequence.lastBlock]),
  OverwriteLast: (sequence, args) => sequence.overwriteLast(args.block(1)),
  OverwriteAll: (sequence, args) => sequence.overwriteAll(args.block(1)),
  AppendPhaseGap: (sequence) => sequence.append(sequence.offSteps(sequence.lastBlock.length)),
  PrependPhaseGap: (sequence) => sequence.prepend(sequence.offSteps(sequence.lastBlock.length)),
  Gap: (sequence, args) => sequence.gap(args.count(1, 1)),
  Off: (sequence, args) => sequence.append(sequence.offSteps(args.count(1))),
  Hold: (sequence, args) => sequence.hold(args.count(1)),
  Do: (sequence, args) => sequence.times(args.count(1)),
  Stretch: (sequence, args) => sequence.stretchLast(args.count(1)),
  StretchAll: (sequence, args) => sequence.stretchAll(args.count(1)),
  Steady: (sequence, args) => sequence.steady(args.frame(1), args.count(2)),
  Alternate: (sequence, args) => sequence.alternate(args.frame(1), args.frame(2), args.count(3, 1), args.count(4, 0)),
  Flash: (sequence, args) => sequence.flash([args.frame(1), args.frame(2)], args.count(3, 1)),
  Blink: (sequence, args) => sequence.flash([args.frame(1)], args.count(2, 1)),
  SingleFlash: flashMethod(1),
  DoubleFlash: flashMethod(2),
  TripleFlash: flashMethod(3),
  QuadFlash: flashMethod(4),
  QuintFlash: flashMethod(5),
  FlashHold: flashHold,
  Sequential: sequential,
  SteadyFlash: (sequence, args) => [1, 2].forEach(() => sequence.steady(args.frame(1), 64).flash([args.frame(1)], 3)),
  RoadRunner: roadRunner,
  QSwitch: qSwitch,
  SetRepeating: setterMethod("IsRepeating"),
  SetTiming: setterMethod("FrameDuration"),
  SetVariableTiming: setVariableTiming,
  ToClipboard: () => undefined,
};

function selfOf(call: Call): LuaTable {
  const [self] = call.args;
  if (self instanceof LuaTable) return self;
  throw new LuaError("%NAME is called with a dot", call.at, "put a colon before it, as in sequence():Add( 1 )");
}

const builderClasses = new WeakSet<LuaTable>();

export const isBuiltSequence = ({ meta }: LuaTable): boolean => meta !== undefined && builderClasses.has(meta);

export function newSequence({ machine, at }: Call): LuaTable {
  const table = new LuaTable(at);
  table.set(LAST_BLOCK, new LuaTable(at), at, at);
  table.meta = makeSequenceBuilder(machine);
  return table;
}

const FUNCTIONS: Functions = {
  New: newSequence,
  // A built sequence can be called too, and gives a new, empty one.
  __call: newSequence,
  ToLua(call) {
    const frames = stepsOf(selfOf(call)).map(({ value }) => toText(value) ?? "nil");
    return `{ ${joined(frames, ", ")} }`;
  },
  // Unlike the other methods, Map returns nothing in Photon 2.
  Map: mutating((call): Value[] => {
    const table = selfOf(call);
    for (const { key, value } of table.items()) {
      const mapped = asTable(call.args[1])?.field(value);
      if (mapped && isTruthy(mapped.value)) table.set(key, mapped.value, mapped.at);
    }
    return [];
  }),
};
for (const [name, method] of Object.entries(CHAINED)) {
  FUNCTIONS[name] = mutating((call) => {
    method(new SequenceEditor(selfOf(call), call.at), new MethodArguments(call, name));
    return call.args[0];
  });
}

const makeMethods = library("Photon2.SequenceBuilder", FUNCTIONS);

function makeBuilderClass(machine: Machine): LuaTable {
  const builder = makeMethods(machine);
  builder.set("__index", builder, machine.builtinSpan);
  builder.meta = recordOf({ __call: new Native("Photon2.SequenceBuilder", newSequence) }, machine.builtinSpan);
  builderClasses.add(builder);
  return builder;
}

export const makeSequenceBuilder = (machine: Machine): LuaTable => machine.classOf(makeBuilderClass);
