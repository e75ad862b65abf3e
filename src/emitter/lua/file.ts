// Writes a component as a normalized Lua file that can replace the original.
import { isUtf8 } from "../../base/decode.js";
import { type Machine, spanOf } from "../../lua/machine.js";
import { LuaTable } from "../../lua/table.js";
import { Closure, type Value, type Variable } from "../../lua/values.js";
import { variablesIn } from "../../lua/variables.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import type { Declaration } from "../../loader/library-file.js";
import type { Component } from "../../resolver/component.js";
import { functionText, statementText, withSuffix } from "./code.js";
import { withComments } from "./comment-text.js";
import { Comments, type SuppressedRule } from "./comments.js";
import { valuesWithin, type Effect, effectsOf } from "./effects.js";
import { Normalized } from "./normalize.js";
import { builtinTables, isIdentifier, LuaWriter } from "./writer.js";

const ROOT = "COMPONENT";
const NAME_KEY = "Name";

/** A piece of the output's text: a statement, or all of the component's data. */
interface Chunk {
  /** The number of the top-level statement that it comes from. */
  index: number;
  text: string;
  /** The locals that it reads. */
  needs: Set<Variable>;
}

/**
 * One pass of writing the file. A captured local must not hide any name that the file reads, so a first pass collects the
 * locals, and a second writes them under their final names.
 */
class FilePass {
  readonly writer = new LuaWriter();
  /** The captured locals, in the order in which they were met. */
  readonly captured = new Set<Variable>();
  private needs = new Set<Variable>();

  constructor(
    private readonly declaration: Declaration,
    private readonly machine: Machine,
    private readonly data: Normalized,
    private readonly isDedicated: boolean,
    private readonly names: ReadonlyMap<Variable, string>,
    private readonly comments: Comments | undefined,
  ) {
    const { writer } = this;
    writer.comments = comments;
    writer.isUnicode = isUtf8(declaration.file.source.text);
    writer.namedTables = builtinTables(machine).set(declaration.table, ROOT);
    writer.numbered = data.numbered;
    if (isDedicated) writer.unset = "UNSET";
    writer.naming = (variable, name) => {
      if (!variable || (name === ROOT && variable.value === declaration.table)) return writer.global(name);
      this.captured.add(variable);
      this.needs.add(variable);
      return names.get(variable) ?? name;
    };
  }

  text(effects: Effect[]): string {
    const data = this.chunk(0, () => this.sections());
    const chunks = this.effects(effects);
    const values = this.localValues();
    chunks.unshift(...this.locals(values));
    chunks.sort((a, b) => a.index - b.index);

    const needed = new Set(data.needs);
    for (const variable of needed) for (const other of values.get(variable)?.needs ?? []) needed.add(other);
    const lastNeeded = [...needed].reduce((last, { declaredIn }) => Math.max(last, declaredIn), 0);
    const start =
      this.machine.log.statements.find(({ changedTables }) => changedTables.has(this.declaration.table))?.index ?? 0;
    const isEarly = ({ index, text }: Chunk): boolean =>
      index < start || (index <= lastNeeded && (text.startsWith("local ") || !text.includes(ROOT)));

    const rootLocal = `local ${ROOT} = ${this.writer.global("Photon2")}.LibraryComponent()`;
    const opening = [
      BUILT_HEADER,
      ...(this.comments?.header ?? []),
      ...(this.isDedicated ? ["if Photon2.ReloadComponentFile() then return end"] : []),
      ...withComments(rootLocal, this.comments?.start, false),
    ];
    const commented = new Set<number>();
    const textOf = ({ index, text }: Chunk): string => {
      const isFirst = this.comments !== undefined && !commented.has(index);
      const written = isFirst
        ? this.machine.log.statements.find((record) => record.index === index)?.written
        : undefined;
      commented.add(index);
      return withComments(text, written && this.comments?.ofStatement(spanOf(written, written.node)), false).join("\n");
    };
    const blocks = [
      opening.join("\n"),
      joinStatements(chunks.filter(isEarly).map(textOf)),
      data.text,
      this.isDedicated ? "" : `Photon2.RegisterComponent( ${ROOT} )`,
      joinStatements(chunks.filter((chunk) => !isEarly(chunk)).map(textOf)),
    ];
    return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
  }

  private chunk(index: number, write: () => string): Chunk {
    this.needs = new Set();
    return { index, text: write(), needs: this.needs };
  }

  private sections(): string {
    const { writer } = this;
    const { table } = this.data;
    const byKey = this.comments?.ofFields.get(table);
    const sections = table
      .fields()
      .filter(({ key }) => key !== NAME_KEY)
      .map(({ key, value }) => {
        const code = `${ROOT}${writer.index(key)} = ${writer.fieldValue(value, 0, byKey?.get(key))}`;
        return withComments(code, byKey?.get(key), value instanceof LuaTable).join("\n");
      });
    if (!this.isDedicated) {
      const code = `${ROOT}.${NAME_KEY} = ${writer.string(this.declaration.name)}`;
      sections.unshift(withComments(code, byKey?.get(NAME_KEY), false).join("\n"));
    }
    if (table.meta) sections.push(`${writer.global("setmetatable")}( ${ROOT}, ${writer.metatable(table.meta, 0)} )`);
    return joinStatements(sections);
  }

  /** Writes the side effects. A call gets its own statement unless the data, a local or a later call already contains it. */
  private effects(effects: Effect[]): Chunk[] {
    const chunks = new Map<Effect, Chunk>();
    const write = (effect: Effect): Chunk => this.chunk(effect.index, () => this.effectText(effect));
    for (const effect of effects) if (effect.kind !== "call") chunks.set(effect, write(effect));
    const others = valuesWithin(
      this.declaration.file.declarations.filter((other) => other.kind === "Component" && other !== this.declaration),
    );
    this.localValues();
    for (const effect of effects.toReversed()) {
      if (effect.kind === "call" && !this.writer.computed.has(effect.value) && !others.has(effect.value))
        chunks.set(effect, write(effect));
    }
    return effects.flatMap((effect) => chunks.get(effect) ?? []);
  }

  private effectText(effect: Effect): string {
    const { writer } = this;
    if (effect.kind === "call") return writer.value(effect.value);
    if (effect.kind === "statement")
      return statementText(effect.written.node, effect.written.source, effect.written.scope, writer.naming);
    if (isIdentifier(effect.name)) return this.assignment("", writer.global(effect.name), effect.value);
    return `${writer.global("_G")}${writer.index(effect.name)} = ${writer.value(effect.value)}`;
  }

  private assignment(keyword: string, name: string, value: Value): string {
    return value instanceof Closure
      ? keyword + functionText(value, name, this.writer.naming)
      : `${keyword}${name} = ${this.writer.value(value)}`;
  }

  private nameOf(variable: Variable): string {
    return this.names.get(variable) ?? variable.name;
  }

  /** Writes the declaration of each captured local. That can capture more locals, which the loop then reaches too. */
  private localValues(): Map<Variable, Chunk> {
    const values = new Map<Variable, Chunk>();
    for (const variable of this.captured) {
      const write = (): string => this.assignment("local ", this.nameOf(variable), variable.value);
      values.set(variable, this.chunk(variable.declaredIn, write));
    }
    return values;
  }

  /** A local whose value reads a later one, or itself, is declared first and assigned once those exist. */
  private locals(values: Map<Variable, Chunk>): Chunk[] {
    const ordered = inOrderOfDeclaration(this.captured);
    const positions = new Map(ordered.map((variable, position) => [variable, position]));
    const chunks: Chunk[][] = ordered.map(() => []);
    ordered.forEach((variable, position) => {
      const whole = values.get(variable) as Chunk;
      const reached = [...whole.needs].filter((other) => other !== variable || !(variable.value instanceof Closure));
      const last = reached.reduce((most, other) => Math.max(most, positions.get(other) ?? 0), -1);
      if (last < position) return void chunks[position]?.unshift(whole);
      chunks[position]?.unshift({ ...whole, text: `local ${this.nameOf(variable)}` });
      chunks[last]?.push({ ...whole, index: ordered[last]?.declaredIn ?? 0, text: whole.text.slice("local ".length) });
    });
    return chunks.flat();
  }
}

/** Statements on their own lines, with an empty line around those that take several. */
function joinStatements(statements: string[]): string {
  const isMultiline = (i: number): boolean => statements[i]?.includes("\n") === true;
  return statements
    .map((text, i) => (i === 0 ? "" : isMultiline(i) || isMultiline(i - 1) ? "\n\n" : "\n") + text)
    .join("");
}

function inOrderOfDeclaration(variables: Iterable<Variable>): Variable[] {
  return [...variables]
    .map((variable) => ({ variable, depth: variablesIn(variable).length }))
    .sort((a, b) => a.variable.declaredIn - b.variable.declaredIn || a.depth - b.depth)
    .map(({ variable }) => variable);
}

function nameLocals({ captured, writer }: FilePass, text: string): Map<Variable, string> {
  const taken = new Set([ROOT, ...writer.globals]);
  const names = new Map<Variable, string>();
  for (const variable of inOrderOfDeclaration(captured)) {
    let { name } = variable;
    for (let number = 2; taken.has(name) || (name !== variable.name && text.includes(name)); number++)
      name = withSuffix(variable.name, number);
    taken.add(name);
    names.set(variable, name);
  }
  return names;
}

export interface LuaOptions {
  /** The components and vehicle entries among the inputs that build on this one. */
  dependants: readonly Component[];
  keepsGroups: boolean;
  /** Whether the output's file name is the component's name, so that Photon 2 can register it by that. */
  isNamedByFile: boolean;
  /** The file's suppressions. When absent, the output has none of the author's comments. */
  suppressedRules?: readonly SuppressedRule[] | undefined;
}

/**
 * The component's file must have been read with `keepsStatements`. `text` is bytes, so strings and comments keep their
 * encoding.
 */
export function componentLua(
  component: Component,
  machine: Machine,
  options: LuaOptions,
): { text: string; keptGroups: Normalized["keptGroups"] } {
  const { declaration } = component;
  const data = new Normalized(component, options.dependants, options.keepsGroups);
  const effects = effectsOf(machine, new Set<LuaTable>(declaration.file.declarations.map(({ table }) => table)));
  const comments =
    options.suppressedRules && new Comments(declaration, data.table, options.isNamedByFile, options.suppressedRules);
  const pass = (names: Map<Variable, string>): FilePass =>
    new FilePass(declaration, machine, data, options.isNamedByFile, names, comments);
  const first = pass(new Map());
  const text = first.text(effects);
  if (first.captured.size === 0) return { text, keptGroups: data.keptGroups };
  return { text: pass(nameLocals(first, text)).text(effects), keptGroups: data.keptGroups };
}
