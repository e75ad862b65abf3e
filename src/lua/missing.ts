// Reports an error that comes from a nil or unusable value, and finds a substitute so that the run can continue.
import { spend } from "../base/budget.js";
import type { Advice } from "../diagnostics/problem.js";
import { type Span, textOf } from "../base/source.js";
import { didYouMean, nearest, suggest } from "../diagnostics/suggest.js";
import { quote } from "../base/text.js";
import { type Expression, isCall, type Member } from "../syntax/ast.js";
import { GameValue } from "./game-value.js";
import { type CallFrame, type Machine, spanOf } from "./machine.js";
import { index } from "./operators.js";
import { TRIPLE_MEMBERS } from "./stdlib/triples.js";
import { asTable, describe, isFunction, type Scope, Triple, type Value } from "./values.js";
import { findVariable, variablesIn } from "./variables.js";

type Action = "call" | "look inside" | "calculate with" | "make a key of";

interface Guess extends Advice {
  standIn?: Value;
}

/** The steps charged for each error, so that a loop of errors soon reaches the limit. */
const ERROR_STEPS = 500;

/** Guesses what the author meant by an undefined global. `action` is what the code tried to do with it. */
export function guessGlobal(machine: Machine, name: string, scope: Scope, at: Span, action?: Action): Guess {
  const known = machine.environment.explainMissing(name, machine);
  const locals = variablesIn(scope).map((variable) => variable.name);
  const assigned = machine.globals.fields().flatMap(({ key }) => (typeof key === "string" ? [key] : []));
  const counterpart = [...locals, ...assigned].find((other) => other === known?.counterpart);
  const meant =
    counterpart ??
    nearest(name, locals) ??
    (known ? undefined : nearest(name, [...assigned, ...machine.environment.builtins.keys()]));
  if (meant !== undefined) {
    const standIn = findVariable(scope, meant)?.value ?? machine.globals.get(meant) ?? machine.builtin(meant);
    const advice = counterpart
      ? didYouMean(name, meant, at, "That is what this file calls its table")
      : suggest(name, [meant], "names", at);
    return { ...advice, standIn };
  }
  const mayBeText = /^[A-Z]/.test(name) && action !== "call" && action !== "look inside";
  const quotes = mayBeText ? `if it is meant as text, write ${quote(name)} with its quotes. Otherwise ` : "";
  return (
    known ?? {
      help: `${quotes}define it with "local" above this line, or list it under "globals" in photonc.json if another addon does`,
    }
  );
}

function memberNames(owner: Value, machine: Machine): string[] {
  if (owner instanceof Triple) return TRIPLE_MEMBERS[owner.kind];
  const names: string[] = [];
  let table = asTable(typeof owner === "string" ? machine.builtin("string") : owner);
  for (let depth = 0; table && depth < 8; depth++, table = asTable(table.meta?.get("__index"))) {
    for (const { key } of table.fields()) if (typeof key === "string" && !key.startsWith("_")) names.push(key);
  }
  return names;
}

/** True for a half-typed `COMPONENT.`, which Lua joins to the variable that starts the next statement. */
function endsInLoneDot({ base, identifier }: Member, { source, scope, machine }: CallFrame): boolean {
  const endsInDot = /^\.[ \t]*[\r\n]/.test(source.text.slice(base.range[1], identifier.range[0]));
  return (
    endsInDot && asTable(findVariable(scope, identifier.name)?.value ?? machine.builtin(identifier.name)) !== undefined
  );
}

/**
 * Reports that `node`, which gave `value`, cannot be used for `action`. After a likely misspelling, `standIn` is the value
 * that was meant, so that the rest of the file is checked as if it were corrected.
 */
export function recoverFromMissing(
  node: Expression,
  frame: CallFrame,
  value: Value,
  action: Action,
  owner?: Value,
): { failure: GameValue; standIn: Value } {
  const { machine } = frame;
  spend(ERROR_STEPS);
  const at = spanOf(frame, node.type === "MemberExpression" ? node.identifier : node);
  const shown = quote(
    textOf(at)
      .slice(0, 1000)
      .replace(/[ \t\r\n]+/g, " "),
  );
  let message = `cannot ${action} ${shown}, because it is ${describe(value)}`;
  let guess: Guess = {};

  if (value === undefined && node.type === "Identifier" && !findVariable(frame.scope, node.name)) {
    message = `cannot ${action} ${shown}, because nothing has that name`;
    if (machine.protectedDepth === 0) machine.log.undefinedReads.delete(node.name);
    guess = guessGlobal(machine, node.name, frame.scope, at, action);
  } else if (value === undefined && node.type === "MemberExpression" && endsInLoneDot(node, frame)) {
    const { name } = node.identifier;
    const help = `the dot joins it to ${shown} on a later line. Finish this line, or remove it`;
    const failure = machine.fail({ at: spanOf(frame, node.base), message: "a name is missing after this", help });
    return { failure, standIn: findVariable(frame.scope, name)?.value ?? machine.builtin(name) };
  } else if (value === undefined && node.type === "MemberExpression" && action === "call") {
    const { name } = node.identifier;
    if (machine.environment.isDefinedElsewhere(name, "member")) {
      const gameDependency = GameValue.global(name, at, { mayWrite: true });
      return { failure: gameDependency, standIn: gameDependency.derive({ kind: "lost", cause: gameDependency }, at) };
    }
    message = `there is no ${node.indexer === ":" ? "method" : "function"} ${shown} here`;
    const names = memberNames(owner, machine);
    const meant = nearest(name, names);
    guess = machine.environment.explainMissing(`.${name}`, machine) ?? {
      ...(names.length > 0 && suggest(name, names, "ones that exist", at)),
      standIn: meant === undefined ? undefined : index(machine, owner, meant, at),
    };
  } else if (value !== undefined && action === "call") {
    guess = { help: "Lua reads a string, a table or brackets after a value as a call. Is a comma missing after this?" };
  } else if (isFunction(value) && action === "look inside") {
    guess = { help: "call it first, by putting () after it" };
  } else if (value === undefined) {
    guess = {
      help: isCall(node)
        ? "this call gives nothing back"
        : "check its spelling, and that it is given a value before this line",
    };
  }
  const failure = machine.fail({ at, message, help: guess.help, fix: guess.fix, suggestion: guess.suggestion });
  if (action === "make a key of") machine.markSkipped(failure, at);
  return { failure, standIn: guess.standIn ?? failure };
}
