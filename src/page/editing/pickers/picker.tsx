// The frame and the typed field that the pickers share.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Button } from "../../controls/button.js";
import { refusal } from "../submit.js";
import { readNumber } from "../typed-number.js";

interface PickerProps {
  title: string;
  children: ComponentChildren;
  /** Shows a Reset button, which removes what the vehicle sets. */
  onReset?: (() => unknown) | false | undefined;
  hint?: string | undefined;
}

export function Picker({ title, children, onReset, hint }: PickerProps): JSX.Element {
  return (
    <div class="picker" role="group" aria-label={title}>
      <div class="picker-title">
        <span>{title}</span>
        {onReset && (
          <Button class="quiet" aria-label={`Reset ${title}`} onClick={onReset}>
            Reset
          </Button>
        )}
      </div>
      {children}
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
}

interface ValueFieldProps {
  label: string;
  value: string | number | undefined;
  isNumber: boolean;
  /** Resolves to false when the value is refused, which brings the old one back. */
  onEnter: (text: string) => Promise<boolean>;
}

/** A field whose text is sent on Enter, or when the focus leaves it. */
export function ValueField({ label, value, isNumber, onEnter }: ValueFieldProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  useEffect(() => setDraft(undefined), [value]);
  async function enter(text: string): Promise<void> {
    const number = isNumber ? readNumber(text) : undefined;
    const isValid = !isNumber || text === "" || number !== undefined;
    if (!isValid) refusal.value = { reason: `"${text}" is not a number` };
    if (!isValid || !(await onEnter(String(number ?? text)))) setDraft(undefined);
  }
  return (
    <label class="picker-field">
      <span>{label}</span>
      <input
        type="text"
        inputMode={isNumber ? "decimal" : "text"}
        value={draft ?? value ?? ""}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onChange={({ currentTarget }) => void enter(currentTarget.value.trim())}
      />
    </label>
  );
}
