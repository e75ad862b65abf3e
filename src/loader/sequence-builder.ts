// Photon2.SequenceBuilder
import { spend } from "../base/budget.js";
import { placeKey } from "../diagnostics/source.js";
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
import { SequenceDraft, type Step, stepsOf } from "./sequence.js";

/** A product such as 0.1 * 30 lies this little above the whole number that was meant. */
const ROUNDING_ERROR = 1e-9;

/** A method's own arguments, counted from 1 as an author counts them. */
class Given {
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
    return toNumber(this.call.args[position]) ?? this.own(position, numberAt);
  }

  block(position: number): Step[] {
    return stepsOf(this.own(position, tableAt));
  }

  private own<T>(position: number, read: (call: Call, position: number) => T): T {
    return read({ ...this.call, args: this.call.args.slice(1), spans: this.call.spans.slice(1) }, position - 1);
  }
}

type Method = (sequence: SequenceDraft, given: Given) => unknown;

const burst =
  (flashes: number): Method =>
  (sequence, given) =>
    sequence.flash(given.has(2) ? [given.frame(1), given.frame(2)] : [given.frame(1)], flashes);

const setting =
  (key: string): Method =>
  ({ table }, given) =>
    table.set(key, given.frame(1).value, given.frame(1).at, given.call.at);

function sequential(sequence: SequenceDraft, given: Given): void {
  const [first, last] = [given.number(1), given.number(2)];
  const quoted = [given.frame(1), given.frame(2)].find(({ value }) => typeof value === "string");
  if (quoted) throw new LuaError("%NAME compares its two frames, so they must be numbers without quotes", quoted.at);
  const length = Math.floor(Math.abs(last - first)) + 1 || 0;
  spend(length);
  // The end that lies further out is the likelier slip, so the steps between point at it.
  const outer = given.frame(first > last ? 1 : 2).at;
  const step = (_: unknown, i: number): Step => ({
    value: first + (first < last ? i : -i),
    at: i === 0 ? given.frame(1).at : outer,
  });
  sequence.append(Array.from({ length }, step));
}

function qSwitch(sequence: SequenceDraft, given: Given): void {
  const [first, second, { rest }] = [given.frame(1), given.frame(2), sequence];
  const order = <T>(a: T, b: T): T[] => (given.has(3) ? [b, a] : [a, b]);
  const twice = (parts: (() => unknown)[]): void => [...parts, ...parts].forEach((part) => part());
  twice(
    order(
      () => sequence.alternate(first, rest, 2).times(2),
      () => sequence.gap(8),
    ),
  );
  sequence.alternate(first, rest, 4).times(3);
  twice(
    order(
      () => sequence.steady(second, 4),
      () => sequence.steady(rest, 4),
    ),
  );
  sequence.gap(4).alternate(second, rest, 4).times(3);
}

function roadRunner(sequence: SequenceDraft, given: Given): void {
  const [first, second] = [given.frame(1), given.frame(2)];
  const both = [first, second].filter(({ value }) => value !== undefined);
  sequence.flashHold(both, 4, 4).times(4).flashHold(both, 3, 2).times(4);
  sequence.alternate(first, second, 4).times(6).alternate(given.frame(3), sequence.rest, 4).times(4);
}

function flashHold(sequence: SequenceDraft, given: Given): void {
  const first = given.frame(1);
  const frames = first.value instanceof LuaTable ? first.value.fields() : first.value === undefined ? [] : [first];
  // Without a frame, Photon 2 never looks at the counts.
  const count = (position: number): number => (frames.length > 0 ? given.count(position) : 0);
  sequence.flashHold(frames, count(2), count(3));
}

function setVariableTiming({ table }: SequenceDraft, { call }: Given): void {
  const [, Slow, Fast, Rate] = call.args;
  table.set("VariableFrameDuration", recordOf({ Slow, Fast, Rate: Rate ?? 1 / 3 }, call.at), call.at, call.at);
}

const CHAINED: Record<string, Method> = {
  Add: (sequence, given) => sequence.append(given.call.args.slice(1).map((_, i) => given.frame(i + 1))),
  Append: (sequence, given) => sequence.append(given.block(1)),
  Prepend: (sequence, given) => sequence.prepend(given.block(1)),
  PrependPrevious: (sequence, given) => sequence.overwriteLast([...given.block(1), ...sequence.lastBlock]),
  OverwriteLast: (sequence, given) => sequence.overwriteLast(given.block(1)),
  OverwriteAll: (sequence, given) => sequence.overwriteAll(given.block(1)),
  AppendPhaseGap: (sequence) => sequence.append(sequence.rests(sequence.lastBlock.length)),
  PrependPhaseGap: (sequence) => sequence.prepend(sequence.rests(sequence.lastBlock.length)),
  Gap: (sequence, given) => sequence.gap(given.count(1, 1)),
  Off: (sequence, given) => sequence.append(sequence.rests(given.count(1))),
  Hold: (sequence, given) => sequence.hold(given.count(1)),
  Do: (sequence, given) => sequence.times(given.count(1)),
  Stretch: (sequence, given) => sequence.stretchLast(given.count(1)),
  StretchAll: (sequence, given) => sequence.stretchAll(given.count(1)),
  Steady: (sequence, given) => sequence.steady(given.frame(1), given.count(2)),
  Alternate: (sequence, given) =>
    sequence.alternate(given.frame(1), given.frame(2), given.count(3, 1), given.count(4, 0)),
  Flash: (sequence, given) => sequence.flash([given.frame(1), given.frame(2)], given.count(3, 1)),
  Blink: (sequence, given) => sequence.flash([given.frame(1)], given.count(2, 1)),
  SingleFlash: burst(1),
  DoubleFlash: burst(2),
  TripleFlash: burst(3),
  QuadFlash: burst(4),
  QuintFlash: burst(5),
  FlashHold: flashHold,
  Sequential: sequential,
  SteadyFlash: (sequence, given) =>
    [1, 2].forEach(() => sequence.steady(given.frame(1), 64).flash([given.frame(1)], 3)),
  RoadRunner: roadRunner,
  QSwitch: qSwitch,
  SetRepeating: setting("IsRepeating"),
  SetTiming: setting("FrameDuration"),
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
  ToLua: (call) =>
    `{ ${joined(
      stepsOf(selfOf(call)).map(({ value }) => toText(value) ?? "nil"),
      ", ",
    )} }`,
  // Unlike the other methods, this one gives nothing back.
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
    method(new SequenceDraft(selfOf(call), call.at), new Given(call, name));
    return call.args[0];
  });
}

const makeMethods = library("Photon2.SequenceBuilder", FUNCTIONS);

function makeBuilderClass(machine: Machine): LuaTable {
  const builder = makeMethods(machine);
  builder.set("__index", builder, machine.nowhere);
  builder.meta = recordOf({ __call: new Native("Photon2.SequenceBuilder", newSequence) }, machine.nowhere);
  builderClasses.add(builder);
  return builder;
}

export const makeSequenceBuilder = (machine: Machine): LuaTable => machine.classOf(makeBuilderClass);
