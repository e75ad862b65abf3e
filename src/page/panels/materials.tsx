// The material slots of the models on show: a list of them all, and the details of the pinned one.
import type { JSX } from "preact";
import { REPLACEABLE_SLOTS } from "../../playback/material.js";
import type { PosedBody } from "../../playback/render-state.js";
import { CopyLine } from "../controls/copy-line.js";
import { type Fact, Facts } from "../controls/facts.js";
import { Panel } from "../controls/panel.js";
import { Select } from "../controls/select.js";
import { mountText } from "../labels.js";
import { pin, pinnedSlot, type SlotId } from "../marks.js";
import { assembly, data, hasElements, player, renderState } from "../state.js";

const LIST_ROWS = 12;

/** Of the bodies without a mount, the first is the car. */
const isWheel = ({ mount }: PosedBody, index: number): boolean => mount === undefined && index > 0;

function bodyText(body: PosedBody, index: number): string {
  const mounted = assembly.value.mounts[body.mount ?? -1];
  return mounted ? mountText(mounted) : isWheel(body, index) ? `Wheel ${index}` : "The car";
}

/** The number and the name of each slot that a body shows, in order. */
const slotsOf = ({ parts }: PosedBody): [number, string][] =>
  [...new Map(parts.map(({ slot = 0, slotName = "" }) => [slot, slotName]))].sort(([a], [b]) => a - b);

export function SlotDetails({ body, slot }: SlotId): JSX.Element | null {
  const posed = renderState.value.bodies[body];
  const part = posed?.parts.find((one) => one.slot === slot);
  if (!posed || !part) return null;
  const material = data.value.materials[part.material];
  const name = material?.name ?? "";
  const isCar = posed.mount === undefined && assembly.value.kind === "vehicle";
  const facts: Fact[] = [
    ["Slot", String(slot)],
    ["Material", name],
    ["Fault", material?.omission?.why ?? ""],
    ["Replaces", part.slotName === name ? "" : (part.slotName ?? "")],
    ["Of", assembly.value.kind === "vehicle" ? bodyText(posed, body) : ""],
    ["Model", data.value.models[posed.model]?.path ?? ""],
  ];
  const quoted = JSON.stringify(name);
  return (
    <section>
      <h2>Surface</h2>
      <Facts id="surface" facts={facts} />
      {isWheel(posed, body) ? (
        <p class="hint">Photon 2 cannot replace the materials of a wheel.</p>
      ) : slot >= REPLACEABLE_SLOTS ? (
        <p class="hint">SubMaterials can replace only slots 0 to {REPLACEABLE_SLOTS - 1}.</p>
      ) : (
        <>
          <CopyLine label={isCar ? "For VEHICLE.SubMaterials" : "For SubMaterials"} text={`[${slot}] = ${quoted},`} />
          {isCar && <CopyLine label="For an option's SubMaterials" text={`{ Id = ${slot}, Material = ${quoted} },`} />}
        </>
      )}
    </section>
  );
}

/** Reaches every slot without a pointer, also those that are out of sight. */
export function Materials(): JSX.Element | null {
  const { bodies } = player.value.renderState();
  if (bodies.every(({ parts }) => parts.length === 0)) return null;
  const current = pinnedSlot.value;
  const pick = (value: string): void => {
    const [body = 0, slot = 0] = value.split(" ").map(Number);
    pin(undefined, { body, slot });
  };
  return (
    <Panel id="materials" title="Materials" startsFolded={hasElements.value}>
      <Select
        label="Pick a slot, or click a surface in the picture"
        size={LIST_ROWS}
        value={current ? `${current.body} ${current.slot}` : ""}
        onPick={pick}
      >
        {bodies.map((body, i) => (
          <optgroup key={i} label={bodyText(body, i)}>
            {slotsOf(body).map(([slot, name]) => (
              <option key={slot} value={`${i} ${slot}`} title={name}>
                {`${slot} ${name.slice(name.lastIndexOf("/") + 1)}`}
              </option>
            ))}
          </optgroup>
        ))}
      </Select>
    </Panel>
  );
}
