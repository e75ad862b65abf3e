// One set of channel switches for everything that is shown.
import { addTo } from "../base/collections.js";
import { OFF } from "../photon/classes.js";
import { currentModes } from "../playback/player.js";
import type { ComponentPlayer, AssemblyPlayer } from "../playback/assembly-player.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Assembly } from "../playback/assembly.js";
import { button, fill, html, set } from "./dom.js";

interface ChannelSwitch {
  channel: string;
  label: string;
  modes: [mode: string, label: string][];
  /** True when every component that has this channel computes it from other channels. */
  isVirtual: boolean;
}

const byName = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });
const isOutputOf = ({ virtualOutputs }: LightProgram, name: string): boolean =>
  virtualOutputs.some(({ channel }) => channel === name);

/** The channels of the inputs, and those that only a virtual output's conditions name. */
function switchesOf(programs: LightProgram[], { labels }: Assembly): ChannelSwitch[] {
  const all = new Map<string, string[]>();
  const sent = new Set<string>();
  for (const program of programs) {
    const inputs = program.channels.map(({ name, modes }) => [name, modes.map((mode) => mode.name)] as const);
    const conditions = program.virtualOutputs.flatMap(({ modes }) => modes.flatMap((output) => output.conditions));
    for (const [channel, modes] of [...inputs, ...conditions]) {
      for (const mode of modes) if (mode !== OFF) addTo(all, channel, mode);
      if (!isOutputOf(program, channel)) sent.add(channel);
    }
  }
  const rank = ({ channel, isVirtual }: ChannelSwitch): number =>
    isVirtual ? 3 : channel === "Emergency.Warning" ? 0 : channel.includes("Siren") || channel.startsWith("#") ? 2 : 1;
  return [...all]
    .map(([channel, modes]): ChannelSwitch => {
      const named = labels.find((one) => one.channel === channel);
      const known = new Map(named?.modes.filter(([mode]) => modes.includes(mode)));
      const others = [...new Set(modes)].filter((mode) => !known.has(mode)).sort(byName);
      return {
        channel,
        label: named?.label ?? channel,
        modes: [...known, ...others.map((mode): [string, string] => [mode, mode])],
        isVirtual: !sent.has(channel),
      };
    })
    .sort((a, b) => rank(a) - rank(b) || byName(a.channel, b.channel));
}

export class Switches {
  readonly element = html("section", { class: "switches" });
  private buttons: { channel: string; mode: string; isVirtual: boolean; element: HTMLElement }[] = [];

  constructor(
    private readonly onSwitch: (channel: string, mode: string) => void,
    private readonly onAllOff: () => void,
  ) {}

  build({ components, selection }: AssemblyPlayer): void {
    this.buttons = [];
    const channels = switchesOf([...new Set(components.map(({ program }) => program))], selection.assembly);
    fill(
      this.element,
      html(
        "div",
        { class: "heading" },
        html("h2", {}, "Channels"),
        button("All off", this.onAllOff, { id: "all-off" }),
      ),
      channels.length === 0 && html("p", {}, "Nothing here has an input."),
      channels.map((channel) => this.channel(channel)),
    );
  }

  showModes(components: readonly ComponentPlayer[]): void {
    const current = components.flatMap(({ program, settings }) =>
      settings.alone ? [] : { program, modes: currentModes(program, settings.modes) },
    );
    for (const { channel, mode, isVirtual, element } of this.buttons) {
      const isOn = current.some(
        ({ program, modes }) => modes.get(channel) === mode && isOutputOf(program, channel) === isVirtual,
      );
      set(element, { "aria-pressed": String(isOn) });
    }
  }

  private channel({ channel, label, modes, isVirtual }: ChannelSwitch): HTMLElement {
    const buttons = modes.map(([mode, name]) => {
      const toggle = (): void => this.onSwitch(channel, element.getAttribute("aria-pressed") === "true" ? OFF : mode);
      const element = button(name || mode, toggle, {
        "data-mode": `${channel}=${mode}`,
        title: `${channel} ${mode}`,
        disabled: isVirtual,
      });
      this.buttons.push({ channel, mode, isVirtual, element });
      return element;
    });
    const note = isVirtual ? "follows the others" : label !== channel && channel;
    return html(
      "fieldset",
      {},
      html("legend", {}, label, note && html("small", {}, ` ${note}`)),
      html("div", {}, buttons),
    );
  }
}
