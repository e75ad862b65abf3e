// Symbolic values, which stand for what the evaluator cannot compute without the running game.
import { spendEntries } from "../base/budget.js";
import type { Span } from "../base/source.js";
import type { Call, NonNil, Value } from "./values.js";

/** How the game would compute a value, so that it can be written as Lua again. */
export type Origin =
  | { kind: "global"; name: string }
  | { kind: "index"; base: Value; key: Value }
  | { kind: "call"; callee: Value; args: Value[] }
  | { kind: "operation"; operator: string; operands: Value[] }
  /** Derived from `cause` by an expression that was not recorded, and so cannot be written as Lua. */
  | { kind: "lost"; cause: GameValue }
  /** The result of an expression that raised an error, which has been reported. */
  | { kind: "failure" };

export interface GameTraits {
  /** The result of Lua's `type`. A value with a type is known well enough to check and build the table that holds it. */
  type?: string;
  /** The value's content, when it is a string. */
  text?: string;
  /** Calling the value, or one of its members, may change the tables that are passed in. */
  mayWrite?: boolean;
  /** Looks up the members that we model. */
  member?: (key: Value, self: GameValue, at: Span) => Value;
  /** Models a call of the value. Such a call does not count as a side effect on the game. */
  result?: (call: Call) => GameTraits;
}

/** A value that only the running game has: a material, a constant, the result of a game function. */
export class GameValue {
  readonly type: string | undefined;
  readonly text: string | undefined;

  constructor(
    readonly origin: Origin,
    readonly at: Span,
    readonly traits: GameTraits = {},
  ) {
    spendEntries(4);
    this.type = traits.type;
    this.text = traits.text;
  }

  static global(name: string, at: Span, traits?: GameTraits): GameValue {
    return new GameValue({ kind: "global", name }, at, traits);
  }

  get failed(): boolean {
    return this.origin.kind === "failure";
  }

  /** A value computed from this one. A failure stays a failure, so that one mistake makes one finding. */
  derive(origin: Origin, at: Span): GameValue {
    return this.failed ? this : new GameValue(origin, at, this.traits.mayWrite ? { mayWrite: true } : {});
  }

  index(key: Value, at: Span): NonNil {
    return this.traits.member?.(key, this, at) ?? this.derive({ kind: "index", base: this, key }, at);
  }
}

/** True for a value of which we know nothing, not even whether it is nil. */
export const isUnknown = (value: unknown): value is GameValue & { type: undefined } =>
  value instanceof GameValue && value.type === undefined;

/** The game's name at the root of a value, such as `GetConVar` or `math.random`. */
export function gameName(value: GameValue): string {
  const { origin } = value;
  if (origin.kind === "global") return origin.name;
  if (origin.kind === "lost") return gameName(origin.cause);
  if (origin.kind === "failure") return "an earlier error";
  const parts =
    origin.kind === "index"
      ? [origin.base, origin.key]
      : origin.kind === "call"
        ? [origin.callee, ...origin.args]
        : origin.operands;
  const inner = parts.find(isUnknown) ?? parts.find((part) => part instanceof GameValue);
  if (!inner) return "the game";
  const isMember = origin.kind === "index" && inner.origin.kind === "global" && typeof origin.key === "string";
  return isMember ? `${gameName(inner)}.${origin.key as string}` : gameName(inner);
}
