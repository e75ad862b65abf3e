import { Source } from "../../src/base/source.js";
import { display } from "../../src/lua/operators.js";
import { readLibraryFile } from "../../src/loader/read-file.js";

export const runLua = (code) => readLibraryFile(new Source("test.lua", code));

/** Lua code that puts all that `body` returns into RESULT, as text. It runs the same under LuaJIT. */
export const collecting = (body) => `local function collect( ... )
  local parts = {}
  for i = 1, select( "#", ... ) do parts[i] = tostring( ( select( i, ... ) ) ) end
  return table.concat( parts, " " )
end
RESULT = collect( ( function( ... ) ${body}
end )() )`;

/** What a function body returns, or the error that stops it. */
export function evaluate(body) {
  const { machine, syntaxErrors, limit } = runLua(collecting(body));
  const [problem] = [...syntaxErrors, ...(limit ? [limit] : []), ...(machine?.log.errors ?? [])];
  return problem ? `error: ${problem.message}` : display(machine, machine.globals.get("RESULT"), machine.builtinSpan);
}
