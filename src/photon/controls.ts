// What commands can do, and the buttons that they can be bound to.

/** The keys of a command that hold its actions. */
export const KEY_EVENTS = ["OnPress", "OnHold", "OnRelease"] as const;
export type KeyEvent = (typeof KEY_EVENTS)[number];

/** The keys of a sound profile that say what plays at each event of a button. */
export const PRESSES = ["Press", "Hold", "Release", "Momentary"] as const;

/** The classes of interaction sound that every vehicle has a profile for. */
export const SOUND_CLASSES: readonly string[] = ["Controller", "Click"];

export const QUERIES: readonly string[] = ["FIRST", "LAST", "NEXT", "PREV", "FIRST_PLUS", "LAST_MINUS"];

export interface ActionFacts {
  /** What the action's Value holds. Only SOUND has no Value. */
  readonly value?: "mode" | "mode or pair" | "modes" | "channel";
  /** A Query can stand in for the Value. */
  readonly takesQuery?: boolean;
  /** The action raises an error without a Channel. Other actions then do nothing. */
  readonly needsChannel?: boolean;
}

export const ACTIONS: ReadonlyMap<string, ActionFacts> = new Map<string, ActionFacts>([
  ["SET", { value: "mode", takesQuery: true, needsChannel: true }],
  ["TOGGLE", { value: "mode or pair", takesQuery: true, needsChannel: true }],
  ["ON_TOGGLE", { value: "mode", takesQuery: true }],
  ["OFF_TOGGLE", { value: "mode", takesQuery: true, needsChannel: true }],
  ["OFF_WITH", { value: "channel", needsChannel: true }],
  ["CYCLE", { value: "modes", takesQuery: true, needsChannel: true }],
  ["ON_CYCLE", { value: "modes", takesQuery: true, needsChannel: true }],
  ["CYCLE_SIREN", { value: "modes", needsChannel: true }],
  ["SOUND", {}],
]);

const numbered = (prefix: string, from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, i) => `${prefix}${from + i}`);
const prefixed = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => prefix + name);

/** The buttons to which a siren's sounds can be assigned, which the stock controls and speakers play. */
export const TONE_BUTTONS: readonly string[] = [...numbered("T", 1, 10), "AIR", "MAN"];

/** The game's names for the keys of the keyboard and the buttons of the mouse. */
export const BUTTONS: readonly string[] = [
  ...numbered("KEY_", 0, 9),
  ...numbered("KEY_PAD_", 0, 9),
  ...numbered("KEY_F", 1, 12),
  ...prefixed(
    "KEY_",
    `A B C D E F G H I J K L M N O P Q R S T U V W X Y Z PAD_DIVIDE PAD_MULTIPLY PAD_MINUS PAD_PLUS PAD_ENTER PAD_DECIMAL
    LBRACKET RBRACKET SEMICOLON APOSTROPHE BACKQUOTE COMMA PERIOD SLASH BACKSLASH MINUS EQUAL ENTER SPACE BACKSPACE TAB
    CAPSLOCK NUMLOCK ESCAPE SCROLLLOCK INSERT DELETE HOME END PAGEUP PAGEDOWN BREAK LSHIFT RSHIFT LALT RALT LCONTROL
    RCONTROL LWIN RWIN APP UP LEFT DOWN RIGHT CAPSLOCKTOGGLE NUMLOCKTOGGLE SCROLLLOCKTOGGLE FIRST NONE LAST COUNT`,
  ),
  ...prefixed("MOUSE_", "LEFT RIGHT MIDDLE 4 5 WHEEL_UP WHEEL_DOWN FIRST LAST COUNT"),
];
