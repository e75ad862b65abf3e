import { LimitError, LIMITS } from "../base/limits.js";
import { count } from "../base/text.js";

/** Counts the values of one output against their limit. Every frame repeats frame 0, so an output can far outgrow its input. */
export class ValueCounter {
  private left: number = LIMITS.outputValues;

  add(values: number): void {
    if ((this.left -= values) < 0)
      throw new LimitError(`expanded, this holds more than ${count(LIMITS.outputValues, "value")}`);
  }
}
