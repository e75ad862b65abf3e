// Finds the route to a place in half-typed code: the keys that lead to it from a component's or a vehicle's table.
import { type Kind, KINDS } from "../../photon/kinds.js";
import { siblingAt, chainFrom, chainTo, isSeparator, keyOf, spellingOf, type Token, type TokenTree } from "./tokens.js";

export interface RouteStep {
  readonly key: string | number;
  /** The key is not written, and follows from the order of the values. */
  readonly isPositional?: boolean;
  /** The opening brace of the key's value, if that is a table constructor. */
  readonly table?: Token;
}

export interface Route {
  readonly kind: Kind;
  /** The offset at which the component's or the vehicle's own table is created. */
  readonly origin: number;
  readonly steps: readonly RouteStep[];
}

/** Functions that return their first argument, or a copy of it. */
const RETURNS_ARGUMENT = /^(?:table\.Copy|setmetatable|Photon2\.(?:NoInherit|Util\.UniqueCopy))$/;
/** How many variables one search may follow, since variables can refer to one another in a cycle. */
const MAX_VARIABLES = 20;

const stepInto = (route: Route | undefined, key: RouteStep["key"], isPositional = false): Route | undefined =>
  route && { ...route, steps: [...route.steps, { key, isPositional }] };

function rootOf(callee: string, verb: "Library" | "Register", origin: number): Route | undefined {
  const kind = KINDS.find((name) => callee === `Photon2.${verb}${name}`);
  return kind && { kind, origin, steps: [] };
}

const isVariable = (token: Token): boolean => token.kind === "name" && chainTo(token).length === 1;

/** The first token of what was last assigned to a variable. */
export function assignedTo({ tokens }: TokenTree, variable: Token): Token | undefined {
  const isAssignment = (token: Token): boolean =>
    token.text === variable.text &&
    token.parent?.kind === "block" &&
    siblingAt(token, 1)?.text === "=" &&
    (siblingAt(token, 2)?.start ?? Infinity) < variable.start &&
    variable.start < token.parent.end &&
    isVariable(token);
  return siblingAt(tokens.findLast(isAssignment), 2);
}

/** Guesses a table's kind from a variable's name, such as COMPONENT in the components folder. */
function rootByName({ text }: Token, kind: Kind | undefined, origin: number): Route | undefined {
  return text.replaceAll("_", "").toLowerCase() === kind?.toLowerCase() ? { kind, origin, steps: [] } : undefined;
}

/** A component, a vehicle or the like that is held in a variable. */
export interface DeclaredTable extends Route {
  /** The variable where it is assigned, or else where it is first used. */
  readonly variable: Token;
}

/** The last component, vehicle or the like that the text puts in a variable. `kind` is that of the file's folder. */
export function lastDeclaredTable(tree: TokenTree, kind: Kind | undefined): DeclaredTable | undefined {
  const variables = tree.tokens[0]?.parent?.inner.filter(isVariable) ?? [];
  const started = variables.flatMap((variable) => {
    const value = siblingAt(variable, 1)?.text === "=" ? siblingAt(variable, 2) : undefined;
    const root =
      value &&
      (rootOf(spellingOf(chainFrom(value).slice(0, -1)), "Library", value.start) ??
        rootByName(variable, kind, value.start));
    return root ? { ...root, variable } : [];
  });
  const unassigned = variables.flatMap((variable) => {
    const root = rootByName(variable, kind, 0);
    return root ? { ...root, variable } : [];
  });
  return started.at(-1) ?? unassigned[0];
}

export class RouteFinder {
  private variablesLeft = MAX_VARIABLES;

  constructor(
    private readonly tree: TokenTree,
    private readonly folderKind: Kind | undefined,
  ) {}

  ofTable(table: Token): Route | undefined {
    const route = this.ofValue(table.parent, siblingAt(table, -1), table);
    const last = route?.steps.at(-1);
    return route && last ? { ...route, steps: route.steps.with(-1, { ...last, table }) } : route;
  }

  /** The route to a value that follows `before` within `parent`. `value` is its first token. */
  ofValue(parent: Token | undefined, before: Token | undefined, value?: Token): Route | undefined {
    if (!parent) return undefined;
    const target = before?.text === "=" ? siblingAt(before, -1) : undefined;
    if (target && parent.text === "{") return stepInto(this.ofTable(parent), keyOf(target));
    if (target) return isVariable(target) ? this.ofUse(target, value) : this.ofChain(chainTo(target));
    if (before && !isSeparator(before)) return rootOf(spellingOf(chainTo(before)), "Register", value?.start ?? 0);
    const earlier = parent.inner.slice(0, before ? before.index + 1 : 0);
    const position = 1 + earlier.filter(isSeparator).length - earlier.filter(({ text }) => text === "=").length;
    if (parent.text === "{") return stepInto(this.ofTable(parent), Math.max(position, 1), true);
    return parent.text === "(" ? this.ofArgument(parent, position, value) : undefined;
  }

  /** The route of an expression such as `COMPONENT.Segments["Bar"]`. */
  ofChain([variable, ...rest]: readonly Token[]): Route | undefined {
    let route = variable?.kind === "name" ? this.ofVariable(variable) : undefined;
    for (const token of rest) {
      if (token.kind === "name" || token.text === "[") route = stepInto(route, keyOf(token));
      else if (token.text !== ".") return undefined;
    }
    return route;
  }

  private ofArgument(call: Token, position: number, value: Token | undefined): Route | undefined {
    const chain = chainTo(siblingAt(call, -1));
    const callee = spellingOf(chain);
    const [first] = call.inner;
    if (position > 1)
      return callee === "table.insert" && first ? stepInto(this.ofChain(chainFrom(first)), 1) : undefined;
    if (RETURNS_ARGUMENT.test(callee)) return this.ofValue(call.parent, siblingAt(chain[0], -1), value);
    return rootOf(callee, "Register", value?.start ?? call.start);
  }

  private ofVariable(variable: Token): Route | undefined {
    if (this.variablesLeft-- <= 0) return undefined;
    const inAction = this.ofActionParameter(variable);
    const value = inAction ? undefined : assignedTo(this.tree, variable);
    if (!value) return inAction ?? rootByName(variable, this.folderKind, 0);
    if (value.text === "{") return this.ofTable(value);
    const chain = chainFrom(value);
    if (chain.at(-1)?.text !== "(") return this.ofChain(chain);
    const root = rootOf(spellingOf(chain.slice(0, -1)), "Library", value.start);
    return root ?? this.ofValue(value.parent, siblingAt(value, -1), value);
  }

  /** An option's Action gets the component as its first parameter. */
  private ofActionParameter(variable: Token): Route | undefined {
    for (let block = variable.parent; block; block = block.parent) {
      if (block.text !== "function" || block.inner[0]?.inner[0]?.text !== variable.text) continue;
      const route = this.ofValue(block.parent, siblingAt(block, -1));
      return route?.steps.at(-1)?.key === "Action" ? { ...route, steps: [] } : undefined;
    }
    return undefined;
  }

  /** The route of a value that is assigned to a variable is that of the place where the variable is used later. */
  private ofUse(variable: Token, value: Token | undefined): Route | undefined {
    for (const token of this.tree.tokens) {
      if (token.start <= variable.start || token.text !== variable.text || !isVariable(token)) continue;
      if (chainFrom(token).length > 1 || siblingAt(token, 1)?.text === "=") continue;
      if (this.variablesLeft-- <= 0) return undefined;
      const route = this.ofValue(token.parent, siblingAt(token, -1), value);
      if (route) return route;
    }
    return rootByName(variable, this.folderKind, value?.start ?? variable.end);
  }
}
