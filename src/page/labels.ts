// The words that several panels use for places in files, mounts and counts.
import type { Mount } from "../playback/assembly.js";
import type { ProgramBodyGroup, SourceLine } from "../playback/light-program.js";

export const placeText = ({ file, line }: SourceLine): string => (line > 0 ? `${file}:${line}` : file);

export const shortPlaceText = ({ file, line }: SourceLine): string =>
  placeText({ file: file.slice(file.lastIndexOf("/") + 1), line });

export const mountText = ({ entry, label }: Mount): string =>
  entry === undefined ? label : `Entry ${entry}: ${label}`;

/** A file may give a body group by its name or by its number, so both are shown where they are known. */
export const bodyGroupText = ({ name, index }: ProgramBodyGroup): string =>
  index === undefined ? name : name === String(index) ? `Body group ${index}` : `${name} (body group ${index})`;

export const countText = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
