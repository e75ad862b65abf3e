// The panels of a component that is shown by itself: its body groups, sequences and groups, and which way it faces.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../controls/button.js";
import { keyListener, placeAfter } from "../controls/keys.js";
import { Panel } from "../controls/panel.js";
import { Select } from "../controls/select.js";
import { groupMarks } from "../marks.js";
import { assembly, changeView, data, settings, view } from "../state.js";
import { soleProgram } from "../view.js";

const program = computed(() => soleProgram(data.value, assembly.value));

export function BodyGroups(): JSX.Element | null {
  const groups = program.value?.bodyGroups ?? [];
  if (groups.length === 0) return null;
  return (
    <Panel title="Body groups">
      {groups.map((group, i) => (
        <Select
          key={i}
          label={group.label}
          value={settings.value.bodyGroups?.[i] ?? group.initial}
          onPick={(option) => (view.bodyGroups.value = new Map(view.bodyGroups.value).set(group.name, Number(option)))}
        >
          {group.options.map(([option, label]) => (
            <option key={option} value={option}>{`${option} ${label}`}</option>
          ))}
        </Select>
      ))}
    </Panel>
  );
}

export function SingleSequence(): JSX.Element | null {
  const segments = program.value?.segments ?? [];
  if (segments.length === 0) return null;
  const { alone } = settings.value;
  const pick = (value: string): void => {
    const [i = -1, j = -1] = value.split(" ").map(Number);
    const [segment, sequence] = [segments[i], segments[i]?.sequences[j]];
    changeView({ alone: segment && sequence && { segment: segment.name, sequence: sequence.name }, time: 0 });
  };
  return (
    <Panel title="One sequence by itself">
      <Select label="Sequence" value={alone ? `${alone.segment} ${alone.sequence}` : "-1"} onPick={pick}>
        <option value="-1">none</option>
        {segments.map(({ name, sequences }, i) => (
          <optgroup key={name} label={name}>
            {sequences.map((sequence, j) => (
              <option key={j} value={`${i} ${j}`}>{`${name}: ${sequence.name}`}</option>
            ))}
          </optgroup>
        ))}
      </Select>
    </Panel>
  );
}

/** Pointing at a group, or giving it the focus, marks its members. Together they are one stop for Tab. */
export function Groups(): JSX.Element | null {
  const groups = program.value?.groups;
  const [focused, setFocused] = useState(0);
  const list = useRef<HTMLDivElement>(null);
  const unmark = (): void => void (groupMarks.value = []);
  // A button that is removed under the pointer sends no event, so its marks are cleared here.
  useLayoutEffect(() => unmark, [groups]);
  if (!groups?.length) return null;
  const stop = Math.min(focused, groups.length - 1);
  const move = (key: string): boolean => {
    const next = list.current?.querySelectorAll("button")[placeAfter(key, stop, groups.length) ?? -1];
    next?.focus();
    return next !== undefined;
  };
  return (
    <Panel title="Groups">
      <div class="chips round" role="toolbar" aria-label="Groups" ref={list} onKeyDown={keyListener(move)}>
        {groups.map(({ name, members }, i) => {
          const mark = (): void => void (groupMarks.value = members);
          return (
            <Button
              key={name}
              tabIndex={i === stop ? 0 : -1}
              data-group={name}
              title={`Elements ${members.join(", ")}`}
              onClick={mark}
              onPointerEnter={mark}
              onPointerLeave={unmark}
              onBlur={unmark}
              onFocus={() => {
                setFocused(i);
                mark();
              }}
            >
              {name}
            </Button>
          );
        })}
      </div>
    </Panel>
  );
}

export function Orientation(): JSX.Element | null {
  const { orientation } = assembly.value;
  if (orientation === undefined) return null;
  return (
    <Panel title="Which way round" startsFolded>
      <p class="hint">{orientation}</p>
    </Panel>
  );
}
