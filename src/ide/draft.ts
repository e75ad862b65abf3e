// A file that is being typed from the top, read as if its author had finished it: with its header, its last brackets and
// its Register call. Every offset stays as it is.
import { metered } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import { Source } from "../diagnostics/source.js";
import { Cache } from "../files/cache.js";
import { Machine } from "../lua/machine.js";
import { LuaTable } from "../lua/table.js";
import { toText } from "../lua/values.js";
import { environmentOf } from "../loader/environment.js";
import { type LibraryFile, ranWhole, type IncludeResolver } from "../loader/library-file.js";
import { measure } from "../loader/measure.js";
import { unrunFile } from "../loader/read-file.js";
import { Registry } from "../loader/registry.js";
import { Analyser } from "../project/analysis.js";
import { parse } from "../syntax/parse.js";
import { lastStarted, type StartedTable } from "./completion/routes.js";
import { beside, lackingClosers, readTokens } from "./completion/tokens.js";
import type { OpenFile } from "./open-file.js";

/** Without `local`, the table can be taken from the globals afterwards. */
function withGlobal(text: string, started: StartedTable | undefined): string {
  const word = beside(started?.variable, -1);
  return word?.text === "local"
    ? text.slice(0, word.start) + " ".repeat(word.text.length) + text.slice(word.end)
    : text;
}

function runDraft(written: LibraryFile, source: Source, started: StartedTable | undefined): LibraryFile {
  const file = unrunFile(source);
  const { body = [], damage } = parse(source);
  file.damage.push(...damage);
  const surroundings: IncludeResolver = {
    include: (path) => written.inclusions.find((one) => one.path === path)?.included,
    isDefinedElsewhere: () => false,
  };
  const registry = new Registry();
  const machine = (file.machine = new Machine(source, environmentOf(registry, surroundings, file)));
  if (started) machine.globals.set(started.variable.text, new LuaTable(machine.nowhere), machine.nowhere);
  machine.runFile(body, source);
  const fileName = written.declarations.find(({ form }) => form === "dedicated")?.name ?? "";
  const { registered } = registry.finish(fileName);
  const table = started && machine.globals.get(started.variable.text);
  if (started && table instanceof LuaTable && !registered.some((one) => one.table === table)) {
    const name = toText(table.get("Name")) ?? fileName;
    registered.push({ kind: started.kind, name, table, at: table.at, form: "dedicated" });
  }
  file.declarations.push(...registered.map((one) => ({ ...one, file, ...measure(one.table) })));
  return file;
}

/** The file itself when it lacks nothing. A draft only answers questions: it is never checked, renamed or shown. */
export function draftOf(open: OpenFile): OpenFile {
  const { file } = open.analysis;
  const { source, declarations, unregistered, limit } = file;
  if (limit || (ranWhole(file) && declarations.length > 0 && unregistered.length === 0)) return open;
  const tree = readTokens(source.text);
  const [started, closers] = [lastStarted(tree, open.kind), lackingClosers(tree)];
  const isDeclared = declarations.some(({ table: { at } }) => at.end > 0 && at.start === started?.origin);
  if (closers === "" && (!started || isDeclared)) return open;
  try {
    const text = `${withGlobal(source.text, started)}\n${closers}`;
    const draft = metered(() => runDraft(file, new Source(source.path, text), started));
    const analyser = new Analyser(new Cache(), [], (one) => (one === draft ? open.view : open.project.viewFrom(one)));
    return open.readAs(analyser.file(draft));
  } catch (error) {
    if (error instanceof LimitError) return open;
    throw error;
  }
}
