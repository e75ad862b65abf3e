// The pickers of the car: its livery and other materials, skin, body groups and siren.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CarValue } from "../../../playback/appearance-choices.js";
import { Select } from "../../controls/select.js";
import { assembly, assemblyName } from "../../state.js";
import { editedOption } from "../state.js";
import { submit } from "../submit.js";
import { MaterialPicker } from "./material-picker.js";
import { Picker, ValueField } from "./picker.js";
import { SirenPicker } from "./siren-picker.js";
import { useAnswer } from "./use-answer.js";

const ON_VEHICLE = "the vehicle itself";

interface NumberPickerProps {
  title: string;
  /** The name of each number from 0. Empty when the car's model is not found. */
  names: readonly string[];
  current: CarValue<number> | undefined;
  onPick: (value: number | null) => Promise<boolean>;
}

function NumberPicker({ title, names, current, onPick }: NumberPickerProps): JSX.Element {
  // A refused choice must not stay in the list, so the list is drawn again.
  const [refusals, setRefusals] = useState(0);
  const pick = (text: string): Promise<boolean> => onPick(text === "" ? null : Number(text));
  return (
    <Picker title={title} hint={current && `Written to ${current.place}.`} onReset={current && (() => onPick(null))}>
      {names.length === 0 ? (
        <ValueField label="number" isNumber value={current?.value} onEnter={pick} />
      ) : (
        <select
          key={refusals}
          aria-label={title}
          value={current?.value ?? 0}
          onChange={({ currentTarget }) =>
            void pick(currentTarget.value).then((isMade) => isMade || setRefusals(refusals + 1))
          }
        >
          {names.map((name, i) => (
            <option key={i} value={i}>{`${i} ${name}`}</option>
          ))}
        </select>
      )}
    </Picker>
  );
}

function Pickers(): JSX.Element | null {
  const answer = useAnswer("carAppearance", {});
  const [prefersVehicle, setPrefersVehicle] = useState(false);
  if (!answer) return null;
  if (!answer.ok) return <p class="hint">{answer.reason}</p>;
  const { hasModel, slots, skins = 0, skin, bodyGroups, sirens } = answer.value;
  const edited = editedOption.value;
  const optionText = edited && [edited.category, edited.option, edited.variant].filter(Boolean).join(" / ");
  const category = edited && !prefersVehicle ? edited.categoryIndex + 1 : undefined;
  const newPlace = (category !== undefined && optionText) || ON_VEHICLE;
  const hasOtherOptions =
    category !== undefined && (assembly.value.categories[category - 1]?.selections.length ?? 0) > 1;
  return (
    <div class="pickers" id="car-pickers">
      <Select label="New values go to" value={newPlace} onPick={(place) => setPrefersVehicle(place === ON_VEHICLE)}>
        {optionText && <option value={optionText}>{optionText}</option>}
        <option value={ON_VEHICLE}>The vehicle itself</option>
      </Select>
      {hasOtherOptions && (
        <p class="hint">A player who picks another option of {edited?.category} will not get them.</p>
      )}
      <MaterialPicker slots={slots} hasModel={hasModel} category={category} newPlace={newPlace} />
      {sirens.map((siren) => (
        <SirenPicker key={siren.entry ?? 0} {...siren} />
      ))}
      {(skins > 1 || !hasModel || skin) && (
        <NumberPicker
          title="Skin"
          names={Array.from({ length: skins }, () => "")}
          current={skin}
          onPick={(value) => submit([{ kind: "skin", skin: value, category }], { done: "Change skin" })}
        />
      )}
      {bodyGroups.map(({ group, options, current }) => (
        <NumberPicker
          key={group}
          title={`Body group ${group}`}
          names={options.map((name) => name || "(nothing)")}
          current={current}
          onPick={(value) => submit([{ kind: "body-group", group, value, category }], { done: `Change ${group}` })}
        />
      ))}
    </div>
  );
}

export const CarPickers = (): JSX.Element => <Pickers key={assemblyName.value} />;
