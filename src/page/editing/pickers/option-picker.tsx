// The fields of one option that a component defines.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ComponentOption, OptionArgument } from "../../../playback/appearance-choices.js";
import type { OptionValue } from "../../../playback/appearance-requests.js";
import { Button } from "../../controls/button.js";
import { submit } from "../submit.js";
import { Picker, ValueField } from "./picker.js";

type Values = readonly (OptionValue | null | undefined)[];

/** Where the component names no type, the text decides it. */
function parse(text: string, type: OptionArgument["type"]): OptionValue | undefined {
  if (text === "") return undefined;
  if (type === "string") return text;
  if (text === "true" || text === "false") return text === "true";
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

export function OptionPicker({ entry, option }: { entry: number; option: ComponentOption }): JSX.Element {
  const { name, description, isSet } = option;
  // Values that cannot be written yet, as when an earlier one is still empty, or the option needs them all.
  const [pending, setPending] = useState<Values>();
  useEffect(() => setPending(undefined), [JSON.stringify(option.values)]);
  const values: Values = pending ?? option.values;
  const write = (next: OptionValue[] | null): Promise<boolean> =>
    submit([{ kind: "component-option", entry, name, values: next }], { done: `${next ? "Set" : "Reset"} ${name}` });

  async function set(position: number, value: OptionValue | undefined): Promise<boolean> {
    const next = Array.from({ length: Math.max(values.length, position + 1) }, (_, i) =>
      i === position ? value : values[i],
    );
    const given = next.filter((one) => one !== undefined && one !== null);
    const hasGap = next.findLastIndex((one) => one !== undefined) >= given.length;
    const isMade = !hasGap && (await write(given.length > 0 ? given : null));
    const isIncomplete = !isMade && (hasGap || (given.length > 0 && given.length < option.arguments.length));
    setPending(isIncomplete ? next : undefined);
    return isMade || isIncomplete;
  }

  const field = ({ name: label, type }: OptionArgument, i: number): JSX.Element => {
    const value = values[i] ?? undefined;
    return type === "boolean" ? (
      <div key={i} class="picker-field" role="group" aria-label={label}>
        <span>{label}</span>
        <div class="segmented">
          {[true, false].map((one) => (
            <Button key={one} aria-pressed={value === one} onClick={() => void set(i, one)}>
              {one ? "Yes" : "No"}
            </Button>
          ))}
        </div>
      </div>
    ) : (
      <ValueField
        key={i}
        label={label}
        value={value === undefined ? undefined : String(value)}
        isNumber={type === "number"}
        onEnter={(text) => set(i, parse(text, type))}
      />
    );
  };
  return (
    <Picker title={name} hint={description} onReset={isSet && (() => write(null))}>
      {values.includes(null) ? <p class="hint">Change this value in the Lua file.</p> : option.arguments.map(field)}
      {pending && <p class="hint">Not written yet. Fill in the empty values.</p>}
    </Picker>
  );
}
