// Reads `VirtualOutputs`: channels whose mode a component derives from the modes of other channels.
import type { Field, LuaTable } from "../lua/table.js";
import type { Inputs, VirtualMode } from "./component.js";
import { keyName, type Reader, valueName } from "./reader.js";

const EXAMPLE = '{ { Mode = "ON", Conditions = { ["Emergency.Warning"] = { "MODE3" } } } }';

function readMode(field: Field, reader: Reader): VirtualMode | undefined {
  const table = reader.table(field, "an entry of a virtual output", EXAMPLE);
  if (!table) return undefined;
  const written = table.lookup("Conditions");
  if (!written)
    reader.reportMismatch(
      { value: undefined, at: table.at },
      "the Conditions of this virtual output",
      "a table",
      EXAMPLE,
    );
  const conditions = reader.entries(reader.table(written, "Conditions", EXAMPLE)).map((condition) => {
    const modes = reader.table(condition, "the modes of a condition", '{ "MODE3" }')?.items() ?? [];
    return { ...keyName(condition), modes: modes.flatMap((mode) => valueName(mode) ?? []) };
  });
  return { at: table.at, mode: valueName(table.lookup("Mode")), conditions };
}

export function readVirtualOutputs(data: LuaTable, reader: Reader): Inputs["virtualOutputs"] {
  return reader.entries(reader.optional(data.lookup("VirtualOutputs"))).map((field) => {
    const table = reader.table(field, "a virtual output", EXAMPLE);
    if (!table?.field("Conditions"))
      return { ...keyName(field), modes: reader.entries(table).flatMap((mode) => readMode(mode, reader) ?? []) };
    reader.faults.push({
      kind: "structure",
      at: table.at,
      message: "a virtual output is a list of modes, so this needs a second pair of braces",
      help: `write it like ${EXAMPLE}`,
    });
    return { ...keyName(field), modes: [] };
  });
}
