// Reuses the lights of a vehicle's entry while other entries are edited.
import { spend } from "../base/budget.js";
import type { Result } from "../base/result.js";
import { gameName, GameValue } from "../lua/game-value.js";
import { LuaTable } from "../lua/table.js";
import { Native, Triple, type Value } from "../lua/values.js";
import type { Component } from "../resolver/component.js";
import type { Entry } from "../resolver/vehicle.js";
import type { SceneContext } from "./context.js";
import { identityOf } from "./identity.js";
import { type Lights, lightsOf } from "./equipment-parts.js";
import type { LoadedModel } from "./model-assets.js";

interface Inputs {
  entry: Entry<"Components" | "Props">;
  component: Component;
  lampModel: Result<LoadedModel>;
}

const loadLights = (context: SceneContext, { entry, component, lampModel }: Inputs): Lights =>
  lightsOf(context, component, lampModel, entry.entity);

/** Whether a table's metatable gives it built-in methods at most, as that of a built sequence or a colour does. */
function inheritsNoData({ meta }: LuaTable): boolean {
  const parent = meta?.get("__index");
  if (!(parent instanceof LuaTable)) return true;
  return (
    !parent.meta?.get("__index") && parent.fields().every(({ value }) => value instanceof Native || value === parent)
  );
}

/** Plain data that is equal for equal values on the same lines. A function is equal only to itself. */
function describe(context: SceneContext, value: Value): unknown {
  if (typeof value !== "object") return [typeof value, String(value)];
  if (value instanceof Triple) return value;
  if (value instanceof GameValue && (value.origin.kind === "global" || value.text !== undefined))
    return { name: gameName(value), text: value.text };
  if (!(value instanceof LuaTable) || !inheritsNoData(value)) return identityOf(value);
  const fields = value.fields();
  spend(fields.length);
  return fields.map(({ key, value: inner, at, keyAt }) => [
    describe(context, key),
    describe(context, inner),
    context.locate(at),
    keyAt && context.locate(keyAt).line,
  ]);
}

/** Each run of a vehicle's file makes new tables, so an unchanged entry is known by what its table says. */
export function entryLights(context: SceneContext, inputs: Inputs): Lights {
  const { entry, component, lampModel } = inputs;
  const description = JSON.stringify([
    identityOf(component.base ?? component),
    lampModel.ok ? identityOf(lampModel.value) : lampModel.reason,
    context.locate(component.declaration.at),
    describe(context, entry.table),
  ]);
  const lights = context.loadDescribed(loadLights, description, inputs);
  return { ...lights, omissions: [...lights.omissions] };
}
