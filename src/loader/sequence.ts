// The operations behind Photon 2's sequence builder. Each step keeps the place where its frame number was written.
import { spend } from "../base/budget.js";
import type { Span } from "../base/source.js";
import { LuaTable } from "../lua/table.js";
import { asTable, type Value } from "../lua/values.js";
import { LAST_BLOCK } from "../photon/classes.js";

export interface Step {
  readonly value: Value;
  readonly at: Span;
}

/** Adds a block to `steps` as often as `for i = 1, times` would loop. */
function repeated(block: readonly Step[], times: number, steps: Step[] = []): Step[] {
  for (let i = 1; i <= times; i++) {
    spend(1 + block.length);
    for (let j = 0; j < block.length; j++) steps.push(block[j] as Step);
  }
  return steps;
}

export function stepsOf(table: LuaTable): Step[] {
  const steps: Step[] = [];
  spend(table.length);
  for (let i = 1; i <= table.length; i++) {
    const field = table.field(i);
    if (field) steps.push(field);
  }
  return steps;
}

function stretched(block: Step[], times: number): Step[] {
  const steps: Step[] = [];
  for (const step of block) repeated([step], times, steps);
  return steps;
}

/** Edits the Lua table of a sequence during one builder call. The "last block" is the steps that the previous call added. */
export class SequenceEditor {
  /** A step that shows frame 0, the segment's default frame. */
  readonly offStep: Step;

  constructor(
    readonly table: LuaTable,
    private readonly at: Span,
  ) {
    this.offStep = { value: 0, at };
  }

  get lastBlock(): Step[] {
    const block = asTable(this.table.get(LAST_BLOCK));
    return block ? stepsOf(block) : [];
  }

  offSteps(length: number): Step[] {
    return repeated([this.offStep], length);
  }

  append(block: Step[]): this {
    return this.write(this.table.length, block).setLastBlock(block);
  }

  prepend(block: Step[]): this {
    return this.write(0, [...block, ...stepsOf(this.table)]).setLastBlock(block);
  }

  /** A shorter block leaves the end of the old one in place. */
  overwriteLast(block: Step[]): this {
    return this.write(this.table.length - this.lastBlock.length, block).setLastBlock(block);
  }

  overwriteAll(block: Step[]): this {
    for (let i = this.table.length; i > block.length; i--) this.table.delete(i);
    return this.write(0, block).setLastBlock(block);
  }

  /** Makes the last block play this many times in all. */
  times(total: number): this {
    return this.write(this.table.length, repeated(this.lastBlock, total - 1));
  }

  /** Makes the last step play this many times in all. The last block stays what it was. */
  hold(total: number): this {
    const last = this.table.field(this.table.length);
    return last ? this.write(this.table.length, repeated([last], total - 1)) : this;
  }

  stretchLast(times: number): this {
    return this.overwriteLast(stretched(this.lastBlock, times));
  }

  stretchAll(times: number): this {
    return this.overwriteAll(stretched(stepsOf(this.table), times));
  }

  /** Adds `length - 1` steps of frame 0, as Photon 2 does, but at least one. */
  gap(length: number): this {
    return this.append([this.offStep]).hold(length - 1);
  }

  steady(frame: Step, length: number): this {
    return this.append([frame]).times(length);
  }

  alternate(first: Step, second: Step, length: number, gap = 0): this {
    const block: Step[] = [];
    for (const frame of [first, second]) {
      repeated([frame], length, block);
      repeated([this.offStep], gap, block);
    }
    return this.append(block);
  }

  flash(frames: Step[], flashes: number): this {
    const block: Step[] = [];
    for (const frame of frames) repeated([frame, this.offStep], flashes, block);
    return this.append(block);
  }

  flashHold(frames: Step[], flashes: number, hold: number): this {
    const block: Step[] = [];
    for (const frame of frames) {
      repeated([frame, this.offStep], flashes, block);
      repeated([frame], hold, block);
      block.push(this.offStep);
    }
    return this.append(block);
  }

  /** Writes steps after position `offset`. A nil is skipped, as when Lua appends one. */
  private write(offset: number, steps: Step[], table = this.table): this {
    spend(steps.length);
    table.putItems(offset, steps);
    return this;
  }

  private setLastBlock(block: Step[]): this {
    const table = new LuaTable(this.at);
    this.table.set(LAST_BLOCK, table, this.at, this.at);
    return this.write(0, block, table);
  }
}
