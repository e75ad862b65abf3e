import { LimitError, LIMITS } from "../base/limits.js";
import { count } from "../base/text.js";

/** How many more values one output may hold. Every frame repeats frame 0, so an output can far outgrow its input. */
export class Allowance {
  private left: number = LIMITS.outputValues;

  take(values: number): void {
    if ((this.left -= values) < 0)
      throw new LimitError(`expanded, this holds more than ${count(LIMITS.outputValues, "value")}`);
  }
}
