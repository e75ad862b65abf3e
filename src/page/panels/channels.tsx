// The switches that send a mode on each channel.
import type { JSX } from "preact";
import { OFF } from "../../photon/classes.js";
import { Button } from "../controls/button.js";
import { Panel } from "../controls/panel.js";
import { assembly, hasElements, player, switchModes, view } from "../state.js";
import { activeModes, type ChannelSwitch, switchesOf } from "../switches.js";

function Channel({ one, isOn }: { one: ChannelSwitch; isOn: (mode: string) => boolean }): JSX.Element {
  const { channel, label, modes, isVirtual } = one;
  const note = isVirtual ? "follows the others" : label !== channel && channel;
  return (
    <fieldset class="channel">
      <legend>
        {label}
        {note && <small> {note}</small>}
      </legend>
      <div class="chips">
        {modes.map(([mode, name]) => (
          <Button
            key={mode}
            data-mode={`${channel}=${mode}`}
            title={`${channel} ${mode}`}
            disabled={isVirtual}
            aria-pressed={isOn(mode)}
            onClick={() => switchModes([channel], isOn(mode) ? OFF : mode)}
          >
            {name || mode}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

export function Channels(): JSX.Element | null {
  if (!hasElements.value) return null;
  const { components } = player.value;
  const switches = switchesOf([...new Set(components.map(({ program }) => program))], assembly.value);
  const isOn = activeModes(components);
  const allOff = (
    <Button id="all-off" class="quiet" onClick={() => switchModes(view.modes.value.keys(), OFF)}>
      All off
    </Button>
  );
  return (
    <Panel title="Channels" action={allOff}>
      {switches.length === 0 && <p class="hint">Nothing here has an input.</p>}
      {switches.map((one) => (
        <Channel key={one.channel} one={one} isOn={(mode) => isOn(one, mode)} />
      ))}
    </Panel>
  );
}
