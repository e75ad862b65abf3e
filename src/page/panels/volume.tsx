// The mute button and the volume, for an assembly that has sounds.
import type { JSX } from "preact";
import { IconButton } from "../controls/button.js";
import { isMuted, volume } from "../sound.js";
import { player } from "../state.js";

export function Volume(): JSX.Element | null {
  if (!player.value.hasSounds) return null;
  return (
    <div class="segmented" role="group" aria-label="Sound">
      {!isMuted.value && (
        <input
          id="volume"
          type="range"
          aria-label="Volume"
          min={0}
          max={1}
          step={0.05}
          value={volume.value}
          onInput={({ currentTarget }) => (volume.value = currentTarget.valueAsNumber)}
        />
      )}
      <IconButton
        id="mute"
        icon={isMuted.value ? "muted" : "sound"}
        label={isMuted.value ? "Unmute" : "Mute"}
        onClick={() => (isMuted.value = !isMuted.value)}
      />
    </div>
  );
}
