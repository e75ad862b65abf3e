// The title of what is on show, and the list that picks another vehicle or component.
import type { JSX } from "preact";
import { groupBy } from "../../base/collections.js";
import { Select } from "../controls/select.js";
import { assembly, assemblyName, data, showAssembly } from "../state.js";
import { assembliesByName } from "../view.js";

const KINDS = { vehicle: "Vehicles", component: "Components" };

export function Title(): JSX.Element {
  const { title, name } = assembly.value;
  return (
    <div class="title">
      <h1>{title}</h1>
      {name !== title && <code>{name}</code>}
    </div>
  );
}

export function AssemblyPicker(): JSX.Element | null {
  const assemblies = [...assembliesByName(data.value)];
  if (assemblies.length < 2) return null;
  return (
    <Select id="picker" label="Show" value={assemblyName.value} onPick={showAssembly}>
      {[...groupBy(assemblies, ([, { kind }]) => KINDS[kind])].map(([kind, ofKind]) => (
        <optgroup key={kind} label={kind}>
          {ofKind.map(([name, { title }]) => (
            <option key={name} value={name}>
              {title === name ? name : `${title} (${name})`}
            </option>
          ))}
        </optgroup>
      ))}
    </Select>
  );
}
