// Shows a speaker's siren, and opens the catalogue, where sirens are heard and chosen.
import type { JSX } from "preact";
import type { SirenChoice } from "../../../playback/appearance-choices.js";
import { Button } from "../../controls/button.js";
import { assembly } from "../../state.js";
import { openCatalogue } from "../catalogue/state.js";
import { select } from "../state.js";
import { Picker } from "./picker.js";

export function SirenPicker({ entry, name, isCustom, place }: SirenChoice): JSX.Element {
  const choose = (): void => {
    // The catalogue gives the siren to the selected speaker.
    if (entry !== undefined) select([assembly.value.mounts.findIndex((mount) => mount.entry === entry)]);
    openCatalogue("siren");
  };
  const silence = entry === undefined ? " No speaker is shown, so add one to hear it." : "";
  return (
    <Picker title="Siren" hint={`Written to ${place}.${silence}`}>
      <div class="picker-row">
        <code>{name ?? (isCustom ? "Made of single tones" : "None")}</code>
        <Button icon="sound" onClick={choose}>
          Hear and choose
        </Button>
      </div>
    </Picker>
  );
}
