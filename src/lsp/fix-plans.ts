// Caches each file's plan of safe fixes until any file changes, since editors ask for code actions very often.
import { setImmediate } from "node:timers/promises";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { LiveCheck } from "../ide/live-check.js";
import { type FixPlan, planFixes } from "../edits/fixes/plan.js";
import type { Session } from "./session.js";

/** Other requests are answered between the dry runs of a plan, and a change to any file cancels it. */
export function fixPlanner({ events }: Session): (check: LiveCheck, path: string) => Promise<FixPlan> {
  let plans = new Map<string, Promise<FixPlan>>();
  events.on("change", () => (plans = new Map()));
  const newPlan = async (check: LiveCheck, path: string): Promise<FixPlan> => {
    const plansAtStart = plans;
    return planFixes((await check.everything())?.results ?? [], path, async (texts) => {
      await setImmediate();
      if (plans !== plansAtStart) throw new ResponseError(LSPErrorCodes.ContentModified, "the files have changed");
      return check.dryRun(texts);
    });
  };
  return (check, path) => {
    const plan = plans.get(path) ?? newPlan(check, path);
    plans.set(path, plan);
    return plan;
  };
}
