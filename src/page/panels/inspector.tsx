// The card that describes the pinned lamp and the pinned surface.
import type { JSX } from "preact";
import type { LampId } from "../../playback/render-state.js";
import { IconButton } from "../controls/button.js";
import { Facts } from "../controls/facts.js";
import { pin, pinned, pinnedSlot } from "../marks.js";
import { frame } from "../state.js";
import { lampFacts } from "./lamp-facts.js";
import { SlotDetails } from "./materials.js";

function LampDetails({ lamp }: { lamp: LampId }): JSX.Element {
  return (
    <section>
      <h2>Pinned lamp</h2>
      <Facts id="details" facts={lampFacts(frame.value.player, lamp)} />
    </section>
  );
}

export function Inspector(): JSX.Element | null {
  const [lamp, slot] = [pinned.value, pinnedSlot.value];
  if (!lamp && !slot) return null;
  return (
    <aside class="inspector" aria-label="Details">
      <IconButton id="unpin" icon="close" label="Unpin" onClick={() => pin(undefined)} />
      {lamp && <LampDetails lamp={lamp} />}
      {slot && <SlotDetails {...slot} />}
    </aside>
  );
}
