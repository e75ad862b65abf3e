// The lists to choose from: assemblies, a vehicle's equipment, and a component's body groups, sequences and groups.
import type { AssemblySettings } from "../playback/assembly-player.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Assembly } from "../playback/assembly.js";
import type { PreviewData } from "../playback/preview-data.js";
import { button, choice, html, onKey, placeAfter, section } from "./dom.js";
import { categoryNames, assembliesByName, selectionNames, type View } from "./view.js";

export function assemblyPicker(data: PreviewData, chosen: string, onPick: (name: string) => void): HTMLElement | false {
  const assemblies = [...assembliesByName(data)];
  const groups = (["vehicle", "component"] as const).flatMap((kind) => {
    const options = assemblies
      .filter(([, assembly]) => assembly.kind === kind)
      .map(([name, { title }]) =>
        html("option", { value: name, selected: name === chosen }, title === name ? name : `${title} (${name})`),
      );
    return options.length > 0
      ? html("optgroup", { label: kind === "vehicle" ? "Vehicles" : "Components" }, options)
      : [];
  });
  const { field, select } = choice("Show", groups, onPick);
  select.id = "picker";
  return assemblies.length > 1 && field;
}

export function equipmentPickers(
  assembly: Assembly,
  { selections }: AssemblySettings,
  onPick: (category: string, selection: string) => void,
): HTMLElement | false {
  const names = categoryNames(assembly);
  const fields = assembly.categories.map((category, i) => {
    const name = names[i] ?? "";
    const options = selectionNames(category).map((selection, j) =>
      html("option", { value: selection, selected: j === selections[i] }, selection),
    );
    const { field, select } = choice(category.isVisible ? name : `${name} (hidden in the game)`, options, (value) =>
      onPick(name, value),
    );
    select.disabled = options.length < 2;
    return field;
  });
  return section("Equipment", fields);
}

export function bodyGroupPickers(
  program: LightProgram,
  { bodyGroups }: AssemblySettings,
  onPick: (group: string, option: number) => void,
): HTMLElement | false {
  const fields = program.bodyGroups.map(({ name, options, initial }, i) => {
    const entries = options.map(([option, label]) =>
      html("option", { value: option, selected: option === (bodyGroups?.[i] ?? initial) }, `${option} ${label}`),
    );
    return choice(name, entries, (value) => onPick(name, Number(value))).field;
  });
  return section("Body groups", fields);
}

export function sequencePicker(
  { segments }: LightProgram,
  { alone }: AssemblySettings,
  onPick: (alone: View["alone"]) => void,
): HTMLElement | false {
  const bySegment = segments.map(({ name, sequences }, i) =>
    html(
      "optgroup",
      { label: name },
      sequences.map((sequence, j) =>
        html(
          "option",
          { value: `${i} ${j}`, selected: alone?.segment === i && alone.sequence === j },
          `${name}: ${sequence.name}`,
        ),
      ),
    ),
  );
  const { field } = choice("Sequence", [html("option", { value: "-1" }, "none"), ...bySegment], (value) => {
    const [i = -1, j = -1] = value.split(" ").map(Number);
    const [segment, sequence] = [segments[i], segments[i]?.sequences[j]];
    onPick(segment && sequence && { segment: segment.name, sequence: sequence.name });
  });
  return section("One sequence by itself", segments.length > 0 ? [field] : []);
}

/** Pointing at a group, or giving it the focus, marks its members. Together they are one stop for Tab. */
export function groupList({ groups }: LightProgram, onMark: (members: readonly number[]) => void): HTMLElement | false {
  const buttons = groups.map(({ name, members }, i): HTMLElement => {
    const element = button(name, () => onMark(members), {
      tabindex: i === 0 ? 0 : -1,
      "data-group": name,
      title: `Elements ${members.join(", ")}`,
    });
    for (const event of ["pointerenter", "focus"]) element.addEventListener(event, () => onMark(members));
    for (const event of ["pointerleave", "blur"]) element.addEventListener(event, () => onMark([]));
    onKey(element, (key) => {
      const next = buttons[placeAfter(key, i, groups.length) ?? -1];
      if (next) for (const one of buttons) one.tabIndex = one === next ? 0 : -1;
      next?.focus();
      return next !== undefined;
    });
    return element;
  });
  return section(
    "Groups",
    groups.length > 0 ? [html("div", { class: "groups", role: "toolbar", "aria-label": "Groups" }, buttons)] : [],
  );
}
