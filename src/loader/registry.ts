// Records what a running file declares through Photon2.LibraryComponent, Photon2.RegisterComponent and their like for other
// kinds.
import { spend } from "../base/budget.js";
import { GameValue, isUnknown } from "../lua/game-value.js";
import { type Functions, tableAt } from "../lua/stdlib/arguments.js";
import { LuaTable } from "../lua/table.js";
import { beforeChange } from "../lua/transaction.js";
import { type Call, describe, toText, type Value } from "../lua/values.js";
import { type Kind, KINDS } from "../photon/kinds.js";
import type { Declaration, Unregistered } from "./library-file.js";

export type Registered = Pick<Declaration, "kind" | "name" | "table" | "at" | "form">;

/** A table from a call such as `Photon2.LibraryComponent()`. */
type Started = Pick<Declaration, "kind" | "table" | "at">;

/** The steps charged for each declaration, which bounds how many one file can make. */
const DECLARATION_STEPS = 2000;

export class Registry {
  private readonly dedicated = new Set<Kind>();
  private readonly started: Started[] = [];
  /** For each kind, the table that a dedicated file would register if it ended now. */
  private readonly current = new Map<Kind, Started>();
  private readonly registered: Registered[] = [];
  private readonly passedToRegister = new Set<LuaTable>();

  get isDedicated(): boolean {
    return this.dedicated.size > 0;
  }

  functions(): Functions {
    const functions: Functions = {};
    for (const kind of KINDS) {
      functions[`Reload${kind}File`] = () => {
        beforeChange(this.dedicated).add(kind);
        return false;
      };
      functions[`Library${kind}`] = (call) => this.start(kind, call);
      functions[`Register${kind}`] = [(call) => this.register(kind, call), { takesUnknown: true }];
    }
    return functions;
  }

  finish(fileName: string): { registered: Registered[]; unregistered: Unregistered[] } {
    const registered = [...this.registered];
    for (const [kind, { table, at }] of this.current) {
      if (this.dedicated.has(kind)) registered.push({ kind, name: fileName, table, at, form: "dedicated" });
    }
    const tables = new Set([...this.passedToRegister, ...registered.map(({ table }) => table)]);
    // A table may also reach Photon 2 as a copy, which keeps the place of the original.
    const places = new Set([...tables].map(({ at }) => at));
    const last = new Map(this.started.map((started) => [started.kind, started]));
    const causeOf = (started: Started): Unregistered["cause"] => {
      if (this.dedicated.has(started.kind)) return last.get(started.kind) === started ? "cleared" : "replaced";
      return started.table.lookup("Name") ? "named" : "not-dedicated";
    };
    const unregistered = this.started
      .filter(({ table }) => !places.has(table.at))
      .map((started) => ({ kind: started.kind, at: started.at, cause: causeOf(started) }));
    return { registered, unregistered };
  }

  private start(kind: Kind, { machine, at }: Call): LuaTable {
    spend(DECLARATION_STEPS);
    machine.statement.builds = true;
    const started = { kind, table: new LuaTable(at), at };
    beforeChange(this.started).push(started);
    beforeChange(this.current).set(kind, started);
    return started.table;
  }

  private register(kind: Kind, call: Call): Value[] {
    const { machine, args, at } = call;
    spend(DECLARATION_STEPS);
    const name = isUnknown(args[0]) ? args[0] : tableAt(call, 0).lookup("Name")?.value;
    if (isUnknown(name)) {
      machine.markSkipped(name, at);
      return [];
    }
    const table = tableAt(call, 0);
    if (kind === "Component" || kind === "Vehicle") machine.statement.builds = true;
    else {
      // A built component file must repeat this registration, so it is recorded as a side effect.
      const callee = GameValue.global(`Photon2.Register${kind}`, at);
      machine.statement.calls.push(new GameValue({ kind: "call", callee, args }, at));
    }
    // Photon 2 forgets the table of a dedicated file whenever any component is registered.
    if (kind === "Component") beforeChange(this.current).delete(kind);
    beforeChange(this.passedToRegister).add(table);
    const text = toText(name);
    if (text === undefined) {
      const message = `what is registered here needs a Name, and its Name is ${describe(name)}`;
      machine.fail({ at, message, help: 'give it one, as in Name = "my_lightbar"' });
    } else {
      const nameAt = table.lookup("Name")?.at ?? at;
      beforeChange(this.registered).push({ kind, name: text, table, at: nameAt, form: "registered" });
    }
    return [];
  }
}
