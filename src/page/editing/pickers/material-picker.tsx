// Chooses one of the car's material slots, and the material or picture that goes on it.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CarAppearance, CarSlot } from "../../../playback/appearance-choices.js";
import type { MaterialSource } from "../../../playback/appearance-requests.js";
import { REPLACEABLE_SLOTS } from "../../../playback/material.js";
import { Button } from "../../controls/button.js";
import { Select } from "../../controls/select.js";
import { pin, pinnedSlot } from "../../marks.js";
import { submit } from "../submit.js";
import { Picker, ValueField } from "./picker.js";
import { useAnswer } from "./use-answer.js";

/** The car is the first body of a vehicle that has one. */
const CAR_BODY = 0;

const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const pathOf = (source: MaterialSource): string => ("name" in source ? source.name : source.picture);

function slotText({ slot, index, own, current }: CarSlot): string {
  const number = index ?? (slot === "SKIN" ? undefined : slot);
  const parts = [number, slot === "SKIN" ? "Livery" : own && fileName(own), current && `→ ${fileName(current.value)}`];
  return parts.filter((part) => part !== undefined).join(" ");
}

function MaterialList({
  current,
  onPick,
}: {
  current?: string | undefined;
  onPick: (source: MaterialSource) => void;
}): JSX.Element {
  const [search, setSearch] = useState("");
  const answer = useAnswer("materials", { search });
  const { items = [], total = 0 } = answer?.ok ? answer.value : {};
  const typed = search.trim();
  return (
    <>
      <input
        type="search"
        aria-label="Search materials"
        placeholder="Search materials and PNG pictures"
        maxLength={260}
        value={search}
        onInput={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      <div class="material-list">
        {items.map(({ source, library }) => {
          const path = pathOf(source);
          return (
            <Button key={path} title={path} aria-pressed={path === current} onClick={() => onPick(source)}>
              <span>{fileName(path)}</span>
              <small>{[library, path.slice(0, Math.max(path.lastIndexOf("/"), 0))].filter(Boolean).join(": ")}</small>
            </Button>
          );
        })}
      </div>
      {total > items.length && <p class="hint">{total - items.length} more. Type to narrow the list.</p>}
      {answer?.ok === false && <p class="hint">{answer.reason}</p>}
      {answer?.ok && total === 0 && (
        <p class="hint">Nothing is found. Put your livery, as a PNG file, in the addon's materials folder.</p>
      )}
      {answer?.ok && total === 0 && typed.includes("/") && (
        <Button onClick={() => onPick({ name: typed })}>Use this name anyway</Button>
      )}
    </>
  );
}

interface MaterialPickerProps extends Pick<CarAppearance, "slots" | "hasModel"> {
  category: number | undefined;
  /** Where a value goes that nothing sets yet, in words. */
  newPlace: string;
}

export function MaterialPicker({ slots, hasModel, category, newPlace }: MaterialPickerProps): JSX.Element {
  const [picked, setPicked] = useState<CarSlot["slot"]>();
  const [isOpen, setOpen] = useState(false);
  const clicked = hasModel && pinnedSlot.value?.body === CAR_BODY ? pinnedSlot.value.slot : undefined;
  useEffect(() => {
    if (clicked !== undefined) setPicked(slots.find(({ index }) => index === clicked)?.slot ?? clicked);
  }, [clicked]);
  const slot = picked ?? (slots.find(({ current }) => current) ?? slots.find((one) => one.slot === "SKIN"))?.slot;
  const { current, own } = slots.find((one) => one.slot === slot) ?? {};

  function pickSlot(text: string): Promise<boolean> {
    const next = text === "SKIN" ? text : text === "" ? undefined : Number(text);
    const index = slots.find((one) => one.slot === next)?.index;
    setPicked(next);
    pin(undefined, index === undefined ? undefined : { body: CAR_BODY, slot: index });
    return Promise.resolve(true);
  }
  function write(material: MaterialSource | null): void {
    const done = `${material ? "Set" : "Reset"} ${slot === "SKIN" ? "livery" : `material ${slot}`}`;
    if (slot !== undefined) void submit([{ kind: "sub-material", slot, material, category }], { done });
  }

  const isUsable = slot === "SKIN" || (slot !== undefined && slot < REPLACEABLE_SLOTS);
  const hint = isUsable
    ? `Written to ${current?.place ?? newPlace}.`
    : slot === undefined
      ? "Click the car's paint in the picture, or choose a surface."
      : `The game can replace only slots 0 to ${REPLACEABLE_SLOTS - 1}.`;
  return (
    <Picker title="Livery and materials" hint={hint} onReset={current && (() => write(null))}>
      <Select label="Surface" value={slot ?? ""} onPick={(text) => void pickSlot(text)}>
        {!slots.some((one) => one.slot === slot) && <option value={slot ?? ""}>{slot ?? "Choose…"}</option>}
        {slots.map((one) => (
          <option key={one.slot} value={one.slot}>
            {slotText(one)}
          </option>
        ))}
      </Select>
      {!hasModel && (
        <ValueField label="or slot number" isNumber value={slot === "SKIN" ? "" : slot} onEnter={pickSlot} />
      )}
      {isUsable && (
        <div class="picker-row">
          <code>{current?.value || own || "The model's own"}</code>
          <Button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            Change
          </Button>
        </div>
      )}
      {isUsable && isOpen && <MaterialList current={current?.value} onPick={write} />}
    </Picker>
  );
}
