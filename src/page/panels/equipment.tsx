// A picker for each of a vehicle's equipment categories.
import type { JSX } from "preact";
import { Panel } from "../controls/panel.js";
import { Select } from "../controls/select.js";
import { assembly, settings, view } from "../state.js";
import { categoryNames, selectionNames } from "../view.js";

export function Equipment(): JSX.Element | null {
  const { categories } = assembly.value;
  if (categories.length === 0) return null;
  const names = categoryNames(assembly.value);
  return (
    <Panel title="Equipment">
      {categories.map((category, i) => {
        const [name = "", options] = [names[i], selectionNames(category)];
        const label = category.isVisible ? name : `${name} (not in the game's menu)`;
        if (options.length < 2) {
          return (
            <p key={name} class="only-option">
              <span class="hint">{label}</span> <span>{options[0] ?? "none"}</span>
            </p>
          );
        }
        return (
          <Select
            key={name}
            label={label}
            value={options[settings.value.selections[i] ?? 0] ?? ""}
            onPick={(option) => (view.equipment.value = new Map(view.equipment.value).set(name, option))}
          >
            {options.map((option) => (
              <option key={option} value={option}>
                {option}
              </option>
            ))}
          </Select>
        );
      })}
    </Panel>
  );
}
