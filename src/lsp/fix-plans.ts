// Caches each file's plan of safe fixes until any file changes, since editors ask for code actions very often.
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

  /** Other requests are answered between the dry runs, and a change to any file cancels the plan. */
  private async plan(check: LiveCheck, path: string): Promise<FixPlan> {
    const { plans } = this;
    return planFixes((await check.everything())?.results ?? [], path, async (texts) => {
      await setImmediate();
      if (plans !== this.plans) throw new ResponseError(LSPErrorCodes.ContentModified, "the files have changed");
      return check.dryRun(texts);
    });
  }
}
