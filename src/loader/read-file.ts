// The loader's entry point: parses and runs a library file, and collects what it declares.
import { withBudget } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { encode } from "../base/text.js";
import { Machine } from "../lua/machine.js";
import { pathParts } from "../lua/stdlib/string.js";
import { LuaTable } from "../lua/table.js";
import { isUnbuilt, type Kind, KINDS } from "../photon/kinds.js";
import type { Statement } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { environmentOf } from "./environment.js";
import { type Declaration, type LibraryFile, ranCompletely, type IncludeResolver } from "./library-file.js";
import { measure } from "./measure.js";
import { type Registered, Registry } from "./registry.js";

const NO_OTHER_FILES: IncludeResolver = { include: () => undefined, isDefinedElsewhere: () => false };

/** The name under which Photon 2 registers a dedicated file. */
const nameOfFile = (path: string): string => encode(pathParts(path)[1]);

/** The result for a file that has not been run, and so declares nothing. */
export const emptyLibraryFile = (source: Source): LibraryFile => ({
  source,
  includes: [],
  inclusions: [],
  declarations: [],
  unregistered: [],
  syntaxErrors: [],
  damage: [],
  limit: undefined,
  machine: undefined,
});

/** Runs a file's parsed `body` in a new machine. `prepare` may set globals first. The caller supplies the budget. */
export function runLibraryFile(
  file: LibraryFile,
  body: Statement[],
  includeResolver: IncludeResolver,
  { keepsStatements, prepare }: { keepsStatements?: boolean; prepare?: (machine: Machine) => void } = {},
): { machine: Machine; registry: Registry } {
  const registry = new Registry();
  const machine = new Machine(file.source, environmentOf(registry, includeResolver, file), keepsStatements);
  prepare?.(machine);
  machine.runFile(body, file.source);
  return { machine, registry };
}

export const declarationOf = (entry: Registered, file: LibraryFile): Declaration => ({
  ...entry,
  file,
  ...measure(entry.table),
});

/** Runs a library file in a sandbox and returns what it declares. The Lua emitter needs `keepsStatements`. */
export function readLibraryFile(
  source: Source,
  includeResolver = NO_OTHER_FILES,
  keepsStatements = false,
): LibraryFile {
  const file = emptyLibraryFile(source);
  try {
    withBudget(() => {
      const { body, errors, damage } = parse(source);
      file.syntaxErrors.push(...errors);
      file.damage.push(...damage);
      if (!body) return;
      const { machine, registry } = runLibraryFile(file, body, includeResolver, { keepsStatements });
      const { registered, unregistered } = registry.finish(nameOfFile(source.path));
      const declarations = registered.map((entry) => declarationOf(entry, file));
      Object.assign(file, { machine, declarations, unregistered });
    });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    file.limit = { at: error.at ?? source.top, message: error.message };
  }
  if (!ranCompletely(file)) file.declarations.push(...placeholders(file));
  return file;
}

/** The names that a broken file seems to give to things of one kind. */
function intendedNames({ source }: LibraryFile, kind: Kind): string[] {
  const naming = kind === "Component" ? /^COMPONENT\.Name\s*=\s*"([^"\n]*)"/gm : /\bName\s*=\s*"([^"\n]*)"(?!\s*\.\.)/g;
  const registered = source.text.includes(`Register${kind}`)
    ? [...source.text.matchAll(naming)].map(([, name = ""]) => name)
    : [];
  if (registered.length > 0) return registered.slice(0, 100);
  return source.text.replaceAll("\0", "").includes(`Reload${kind}File`) ? [nameOfFile(source.path)] : [];
}

/** Empty declarations for the names that a broken file seems to declare, so that other files' uses of them are not reported. */
function placeholders(file: LibraryFile): Declaration[] {
  const { source, declarations, machine } = file;
  const at = source.span(0, 0);
  const isCutShort = !machine || machine.log.incomplete;
  return KINDS.filter((kind) => kind === "Component" || (isCutShort && isUnbuilt(kind))).flatMap((kind) =>
    [...new Set(intendedNames(file, kind))]
      .filter((name) => !declarations.some((declaration) => declaration.name === name))
      .map((name) => declarationOf({ kind, name, table: new LuaTable(at), at, form: "dedicated" }, file)),
  );
}
