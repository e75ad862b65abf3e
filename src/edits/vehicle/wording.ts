// How refusals name a vehicle's equipment.
import { quote } from "../../base/text.js";
import type { MountReference } from "../../playback/mount-reference.js";
import type { Entry } from "../../resolver/vehicle.js";

export const nameOfReference = ({ entry, prop }: MountReference): string =>
  entry === undefined ? `prop ${prop}` : `entry ${entry}`;

/** For example, `entry 3 ("photon_fedsig_valor_44")`. */
export function nameOfEntry(entry: Entry): string {
  if (entry.kind !== "Components" && entry.kind !== "Props") return `one of the vehicle's ${entry.kind}`;
  const [noun, name] = entry.kind === "Props" ? ["prop", entry.model] : ["entry", entry.component];
  return `${noun} ${entry.index}${name ? ` (${quote(name.value)})` : ""}`;
}
