// The labels of the page's channel and mode switches.
import { outputText } from "../base/budget.js";
import { DEFAULT_LABELS } from "../photon/channels.js";
import { OFF } from "../photon/classes.js";
import type { Assembly } from "../playback/assembly.js";
import type { SchemaChannel } from "../resolver/vehicle.js";

/**
 * A channel in the vehicle's Schema replaces all of Photon 2's labels for it. A channel without a label shows its
 * name.
 */
export function labelsOf(schema: readonly SchemaChannel[]): Assembly["labels"] {
  const own = schema.map(({ name, label, modes }): Assembly["labels"][number] => ({
    channel: outputText(name),
    label: outputText(label?.value && label.value !== OFF ? label.value : name),
    modes: modes.map((mode) => [outputText(mode.name), outputText(mode.label?.value ?? mode.name)]),
  }));
  const usual = [...DEFAULT_LABELS].map(([channel, { label = channel, modes }]) => ({
    channel,
    label,
    modes: Object.entries(modes),
  }));
  return [...new Map([...usual, ...own].map((labels) => [labels.channel, labels])).values()];
}
