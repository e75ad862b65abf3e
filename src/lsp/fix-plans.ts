// Tries a file's fixes on the running check, once for each state of the files.
import { setImmediate } from "node:timers/promises";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { LiveCheck } from "../ide/live-check.js";
import { type FixPlan, planFixes } from "../edits/fixes/plan.js";
import type { Session } from "./session.js";

export class FixPlans {
  private plans = new Map<string, Promise<FixPlan>>();

  constructor({ events }: Session) {
    events.on("change", () => (this.plans = new Map()));
  }

  of(check: LiveCheck, path: string): Promise<FixPlan> {
    const plan = this.plans.get(path) ?? this.plan(check, path);
    this.plans.set(path, plan);
    return plan;
  }

  /** Other requests are answered between its tries, and an edit ends it. */
  private async plan(check: LiveCheck, path: string): Promise<FixPlan> {
    const { plans } = this;
    return planFixes((await check.everything())?.results ?? [], path, async (texts) => {
      await setImmediate();
      if (plans !== this.plans) throw new ResponseError(LSPErrorCodes.ContentModified, "the files have changed");
      return check.dryRun(texts);
    });
  }
}
