// The words for a search's items that the terminal and the editor's catalogue share.
import type { SearchItem, SearchSupplier, SearchTone } from "./search-items.js";

/** One of the game's units is an inch on a vehicle. */
export const sizeText = (size: readonly number[]): string => `${size.join(" × ")} in`;

export const supplierText = ({ origin, title, path }: SearchSupplier): string =>
  origin === "checked" && path === "." ? "this addon" : (title ?? path);

export const toneText = ({ name, label }: SearchTone): string => label ?? name;

/** "Emergency.Warning" is "Warning", while "Vehicle.Signal" is "Signal". */
export const channelText = (channel: string): string => channel.replace(/^(?:Emergency|Vehicle)\./, "");

/** What the item lacks on this computer, if anything. */
export function notInstalledText({ model, tones }: SearchItem): string | undefined {
  if (model && !model.installed) return "model not installed";
  const missing = tones.filter(({ installed }) => !installed).length;
  if (missing === 0) return undefined;
  return missing === tones.length ? "sounds not installed" : `${missing} of ${tones.length} sounds not installed`;
}
