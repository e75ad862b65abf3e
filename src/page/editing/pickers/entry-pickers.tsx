// The pickers of the selected entry: its colours, phase, options and siren.
import type { JSX } from "preact";
import type { PhaseChoices, StateSlot } from "../../../playback/appearance-choices.js";
import { nameOfColour } from "../../../playback/colour-names.js";
import { Button } from "../../controls/button.js";
import { assembly, assemblyName } from "../../state.js";
import { submit } from "../submit.js";
import { OptionPicker } from "./option-picker.js";
import { Picker, ValueField } from "./picker.js";
import { SirenPicker } from "./siren-picker.js";
import { useAnswer } from "./use-answer.js";

const USUAL_DEGREES = [90, 180, 270];

function ColourPicker({ entry, slot, state, own, choices }: StateSlot & { entry: number }): JSX.Element {
  const pick = (next: string | null): void =>
    void submit([{ kind: "state", entry, slot, state: next }], { done: `${next ? "Set" : "Reset"} colour ${slot}` });
  const isListed = choices.some(({ name }) => name === state);
  return (
    <Picker
      title={`Colour ${slot}`}
      onReset={own !== undefined && state !== own && (() => pick(null))}
      hint={isListed ? undefined : `It is now ${state}.`}
    >
      <div class="chips swatches">
        {choices.map(({ name, colour }) => (
          <Button
            key={name}
            aria-pressed={name === state}
            title={[colour ? nameOfColour(colour).name : "no colour", name === own && "the component's own"]
              .filter(Boolean)
              .join(", ")}
            onClick={() => name !== state && pick(name)}
          >
            <i style={{ background: colour }} />
            {name}
          </Button>
        ))}
      </div>
    </Picker>
  );
}

function PhasePicker({ entry, value, isSet, names }: PhaseChoices & { entry: number }): JSX.Element {
  const pick = (phase: string | number | null): Promise<boolean> =>
    submit([{ kind: "phase", entry, phase }], { done: `${phase === null ? "Reset" : "Set"} phase` });
  const isListed = typeof value !== "string" || names.includes(value);
  return (
    <Picker
      title="Phase"
      onReset={isSet && (() => pick(null))}
      hint={isListed ? "Lights that are 180° apart flash in turn." : `It is now ${value}.`}
    >
      <div class="chips">
        {[...names, ...USUAL_DEGREES].map((phase) => (
          <Button key={phase} aria-pressed={phase === value} onClick={() => phase !== value && void pick(phase)}>
            {typeof phase === "number" ? `${phase}°` : phase}
          </Button>
        ))}
      </div>
      <ValueField
        label="degrees"
        isNumber
        value={typeof value === "number" ? value : undefined}
        onEnter={(text) => pick(text === "" ? null : Number(text))}
      />
    </Picker>
  );
}

function Pickers({ entry }: { entry: number }): JSX.Element | null {
  const answer = useAnswer("entryAppearance", { entry });
  if (!answer?.ok || !answer.value) return null;
  const { slots, phase, options, siren } = answer.value;
  return (
    <div class="pickers" id="entry-pickers">
      {siren && <SirenPicker {...siren} />}
      {slots.map((slot) => (
        <ColourPicker key={slot.slot} entry={entry} {...slot} />
      ))}
      {slots.length === 0 && phase && (
        <p class="hint">This component names its own colours, and has no slots for others.</p>
      )}
      {phase && <PhasePicker entry={entry} {...phase} />}
      {options.map((option) => (
        <OptionPicker key={option.name} entry={entry} option={option} />
      ))}
    </div>
  );
}

/** Shows nothing for a prop. */
export function EntryPickers({ mount }: { mount: number }): JSX.Element | null {
  const { entry, name } = assembly.value.mounts[mount] ?? {};
  // The key keeps one entry's answer from being shown for another.
  return entry === undefined ? null : <Pickers key={`${assemblyName.value} ${entry} ${name}`} entry={entry} />;
}
