import type { Problem } from "../../../diagnostics/problem.js";
import { didYouMean, nearest, suggest } from "../../../diagnostics/suggest.js";
import { quote, upperCase } from "../../../base/text.js";
import { CHANNELS, DEFAULT_SCHEMA, PRESET_CHANNELS } from "../../../photon/channels.js";
import type { Name } from "../../../resolver/component.js";
import type { ChannelModes } from "../../../resolver/controls.js";
import type { Rule } from "../../rule.js";
import { commandWith } from "./examples.js";

const STOCK_CHANNELS = [...new Set([...CHANNELS.keys(), ...PRESET_CHANNELS])];

/** The stock name that `name` is a typo of. A name with other digits, such as MODE4 beside MODE3, is no typo. */
function typoOf(name: string, stock: readonly string[]): string | undefined {
  const digits = (text: string): string => text.replace(/\D/g, "");
  const sameDigits = (other: string): boolean => digits(other) === digits(name);
  return stock.includes(name) ? undefined : nearest(name, stock.filter(sameDigits));
}

function channelTypos({ name, at }: Name): Problem[] {
  const meant = typoOf(name, STOCK_CHANNELS);
  return meant
    ? [{ at, message: `Photon 2 has no channel ${quote(name)}`, ...suggest(name, [meant], "channels", at) }]
    : [];
}

/**
 * Reports typos in a channel and its modes. `isCompared` means that Photon 2 compares the modes with the current one,
 * which is always in capitals.
 */
function* signalTypos(channel: ChannelModes, isCompared: boolean): Generator<Problem> {
  yield* channelTypos(channel);
  const stock = [...(CHANNELS.get(channel.name)?.modes ?? []), ...(DEFAULT_SCHEMA.get(channel.name) ?? []), "OFF"];
  for (const { name, at } of channel.modes) {
    const sent = upperCase(name);
    const meant = typoOf(sent, stock);
    if (meant)
      yield { at, message: `${quote(channel.name)} has no stock mode ${quote(name)}`, ...didYouMean(name, meant, at) };
    else if (isCompared && sent !== name) {
      const message = `the mode ${quote(name)} must be in capitals`;
      yield {
        at,
        message,
        ...suggest(name, [sent], "modes", at),
        inGame: "Photon 2 never finds the channel in this mode",
      };
    }
  }
}

export const misspeltSignal: Rule = {
  name: "misspelt-signal",
  level: "warning",
  summary: "A command or a schema names a channel or a mode that is nearly one of Photon 2's.",
  details: `Any channel and any mode can be sent, so a name that resembles no stock one is taken for your own. A mode
    that is toggled, cycled or tested must be in capitals.`,
  inGame: "nothing answers to it",
  bad: commandWith('{ Action = "SET", Channel = "Emergency.Warnings", Value = "MODE1" }'),
  good: commandWith('{ Action = "SET", Channel = "Emergency.Warning", Value = "MODE1" }'),
  causedBy: {},
  *command({ actions }) {
    for (const { channel, modes, leader, conditions, facts } of actions) {
      if (channel) yield* signalTypos({ ...channel, modes }, facts !== undefined && facts.value !== "mode");
      if (leader) yield* channelTypos(leader);
      for (const condition of conditions) yield* signalTypos(condition, true);
    }
  },
  *schema({ channels }) {
    for (const channel of channels) yield* signalTypos(channel, false);
  },
};
