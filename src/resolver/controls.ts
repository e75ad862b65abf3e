// Commands, input configurations, interaction sounds and schemas, as Photon 2 reads them.
import { memoized } from "../base/budget.js";
import type { Located } from "../base/source.js";
import { GameValue } from "../lua/game-value.js";
import { type Field, keyPlace, type LuaTable } from "../lua/table.js";
import { asTable, toText, typeOf, type Value } from "../lua/values.js";
import type { Declaration } from "../loader/library-file.js";
import { ACTIONS, type ActionFacts, KEY_EVENTS, type KeyEvent, PRESSES } from "../photon/controls.js";
import type { Name } from "./component.js";
import { fieldsOf, firstOf, keyName, stringName, valueName } from "./reader.js";

/** A channel with some of its modes. */
export interface ChannelModes extends Name {
  readonly modes: readonly Name[];
}

export interface Action extends Located {
  readonly event: KeyEvent;
  readonly table: LuaTable;
  readonly verb: Name | undefined;
  /** Absent when Photon 2 has no such action. */
  readonly facts: ActionFacts | undefined;
  readonly channel: Name | undefined;
  readonly query: Name | undefined;
  /** The modes in the action's Value, as written. */
  readonly modes: readonly Name[];
  /** The channel that OFF_WITH follows. */
  readonly leader: Name | undefined;
  readonly soundClass: Name | undefined;
  /** The conditions under If and IfNot. */
  readonly conditions: readonly ChannelModes[];
}

/** A list of actions or bindings that lacks its inner braces, and so holds the keys of a single item. */
export interface BareList extends Located {
  readonly of: "action" | "binding";
}

export interface Command {
  readonly declaration: Declaration;
  readonly actions: readonly Action[];
  readonly bareLists: readonly BareList[];
}

/** A key of the keyboard or a button of the mouse. */
export interface Button extends Located {
  /** The game's constant for the button, such as KEY_F, when the author used one. */
  readonly constant: string | undefined;
  readonly value: Value;
}

export interface ButtonBinding extends Located {
  readonly command: Name | undefined;
  readonly modifiers: readonly Button[];
}

export interface InputConfiguration {
  readonly declaration: Declaration;
  readonly inherit: Name | undefined;
  readonly binds: readonly { readonly button: Button; readonly bindings: readonly ButtonBinding[] }[];
  readonly bareLists: readonly BareList[];
}

export interface SoundProfile {
  readonly declaration: Declaration;
  /** The profile's sounds, by their keys. */
  readonly clips: ReadonlyMap<string, { readonly file: Name | undefined }>;
  /** The sounds that the keys in `PRESSES`, such as Press, refer to by name. */
  readonly aliases: readonly Name[];
}

export interface Schema {
  readonly declaration: Declaration;
  readonly inherit: Name | undefined;
  readonly channels: readonly ChannelModes[];
}

const tablesIn = (list: Field | undefined): LuaTable[] => fieldsOf(list).flatMap(({ value }) => asTable(value) ?? []);

/** Reads a field that holds one name or a list of names. */
const namesIn = (field: Field | undefined): Name[] =>
  (asTable(field?.value)?.fields() ?? [field]).flatMap((item) => valueName(item) ?? []);

const bareLists = (lists: (Field | undefined)[], of: BareList["of"]): BareList[] =>
  lists.flatMap((list) =>
    list && fieldsOf(list).some(({ key, value }) => typeof key === "string" && typeOf(value) === "string")
      ? { of, at: list.at }
      : [],
  );

function readAction(event: KeyEvent, table: LuaTable): Action {
  const verb = stringName(table.lookup("Action"));
  const facts = verb && ACTIONS.get(verb.name);
  const query = stringName(table.lookup("Query"));
  const value = table.lookup("Value");
  const follows = facts?.value === "channel";
  return {
    at: table.at,
    event,
    table,
    verb,
    facts,
    channel: valueName(table.lookup("Channel")),
    query,
    modes: follows || (query && typeof value?.value === "number") ? [] : namesIn(value),
    leader: follows ? valueName(value) : undefined,
    soundClass: valueName(table.lookup("Sound")),
    conditions: ["If", "IfNot"]
      .flatMap((key) => fieldsOf(table.lookup(key)))
      .map((field) => ({ ...keyName(field), modes: namesIn(field) })),
  };
}

export const resolveCommand = memoized((declaration: Declaration): Command => {
  const { table } = declaration;
  const lists = KEY_EVENTS.map((event) => table.lookup(event));
  const bare = bareLists(lists, "action");
  const actions = KEY_EVENTS.flatMap((event, i) =>
    bare.some(({ at }) => at === lists[i]?.at) ? [] : tablesIn(lists[i]).map((action) => readAction(event, action)),
  );
  return { declaration, actions, bareLists: bare };
});

function readButton({ value, at }: Pick<Field, "at"> & { value: Value }): Button {
  const constant = value instanceof GameValue && value.origin.kind === "global" ? value.origin.name : undefined;
  return { constant, value, at };
}

export const resolveInputConfiguration = memoized((declaration: Declaration): InputConfiguration => {
  const { table } = declaration;
  const lists = fieldsOf(table.lookup("Binds"));
  const binds = lists.map((list) => ({
    button: readButton({ value: list.key, at: keyPlace(list) }),
    bindings: tablesIn(list).map((binding) => ({
      at: binding.at,
      command: stringName(binding.lookup("Command")),
      modifiers: fieldsOf(binding.lookup("Modifiers")).map(readButton),
    })),
  }));
  return { declaration, inherit: stringName(table.lookup("Inherit")), binds, bareLists: bareLists(lists, "binding") };
});

export const resolveSoundProfile = memoized((declaration: Declaration): SoundProfile => {
  const { table } = declaration;
  const clips = table.fields().flatMap(({ key, value }) => {
    const [name, clip] = [toText(key), asTable(value)];
    return name !== undefined && clip ? [[name, { file: stringName(clip.lookup("Sound")) }] as const] : [];
  });
  return {
    declaration,
    clips: new Map(clips),
    aliases: PRESSES.flatMap((key) => stringName(firstOf(table, key)) ?? []),
  };
});

export const resolveSchema = memoized((declaration: Declaration): Schema => {
  const { table } = declaration;
  const channels = fieldsOf(table.lookup("Inputs")).map((field) => ({
    ...keyName(field),
    modes: tablesIn(field).flatMap((row) => valueName(row.lookup("Mode")) ?? []),
  }));
  return { declaration, inherit: stringName(table.lookup("Inherit")), channels };
});
