// Checks a Lua value against a type from photon/keys. Each zod schema is built when it is first needed.
import * as z from "zod/mini";
import { GameValue } from "../../lua/game-value.js";
import { LuaTable } from "../../lua/table.js";
import { isAngle, isVector, typeOf, type Value } from "../../lua/values.js";
import { isBlendColor, rgbOf } from "../../loader/colors.js";
import { type PlainType, text, type ValueType } from "../../photon/keys/types.js";

const fromGame = (type: string): z.ZodMiniType =>
  z.custom((value) => value instanceof GameValue && value.type === type);
const tableWhere = (holds: (table: LuaTable) => boolean): z.ZodMiniType =>
  z.custom((value) => value instanceof LuaTable && holds(value));

const PLAIN_SCHEMAS: Record<PlainType, () => z.ZodMiniType> = {
  anything: () => z.unknown(),
  number: () => z.union([z.number(), z.literal([Infinity]), fromGame("number")]),
  text: () => z.union([z.string(), fromGame("string")]),
  name: () => z.string(),
  flag: () => z.boolean(),
  false: () => z.literal(false),
  vector: () => z.custom(isVector),
  angle: () => z.custom(isAngle),
  colour: () => tableWhere((value) => isBlendColor(value) || rgbOf(value) !== undefined),
  material: () => z.union([schemaOf(text), fromGame("IMaterial")]),
  function: () => z.custom((value) => typeOf(value as Value) === "function"),
  table: () => tableWhere(() => true),
};

/** An item whose values go by position is checked by its first value, since it has no keys to check. */
function isFittingItem(value: Value, type: ValueType): boolean {
  if (value instanceof GameValue) return true;
  const first = type.is === "record" ? type.shape.inOrder?.[0] : undefined;
  return first ? value instanceof LuaTable && fits(value.get(1), first.type) : fits(value, type);
}

function makeSchema(type: ValueType): z.ZodMiniType {
  switch (type.is) {
    case "oneOf":
      return z.literal(type.values);
    case "either":
      return z.union(type.types.map(schemaOf));
    case "list":
      return tableWhere(
        (list) => type.plural === undefined || list.items().every(({ value }) => isFittingItem(value, type.item)),
      );
    case "map":
    case "record":
    case "element":
      return PLAIN_SCHEMAS.table();
    default:
      return PLAIN_SCHEMAS[type.is]();
  }
}

const schemas = new WeakMap<ValueType, z.ZodMiniType>();

function schemaOf(type: ValueType): z.ZodMiniType {
  let schema = schemas.get(type);
  if (!schema) schemas.set(type, (schema = makeSchema(type)));
  return schema;
}

/** Whether a value has a type. The keys inside a table are not checked here, but each by itself. */
export const fits = (value: Value, type: ValueType): boolean => schemaOf(type).safeParse(value).success;
