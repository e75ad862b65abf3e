// Prints the result of `why` for a terminal.
import { count, joinWords, numbered } from "../../base/text.js";
import { basename } from "../../files/paths.js";
import type { WhyAnswer, WhyCycle, WhyLoss, WhyNote, WhyPart } from "../../operations/why/types.js";
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import { OFF } from "../../photon/classes.js";
import type { Palette } from "../colours.js";
import { escapeForTerminal } from "../output.js";

/** A heading, and the rows under it. */
type Section = [heading: string, rows: Row[]];
type Row = Omit<WhyNote, "kind"> & { label: string };

/** A longer row does not push the places of the others to the right. */
const WIDEST_ROW = 80;

const rowOf = (note: WhyNote): Row => ({ ...note, label: note.kind === "virtual-output" ? "virtual" : note.kind });

function lossRows(loss: WhyLoss, when: string): Row[] {
  const { channel, mode, segment, sequence, state, message } = loss;
  const who = `${channel}=${mode}, segment "${segment}", sequence "${sequence}"`;
  return [
    { ...loss, label: "", message: state === undefined ? `${who} does not play` : `${state} from ${who}${when}` },
    { label: "", message: `  ${message}` },
  ];
}

function cycleText({ length, repeatsFrom, parts }: WhyCycle): string {
  const span = (ticks: number): string =>
    `${count(ticks, "tick")} (${Number((ticks / TICKS_PER_SECOND).toFixed(2))} s)`;
  if (repeatsFrom === undefined)
    return `It does not repeat exactly within a minute. These are its first ${span(length)}.`;
  if (new Set(parts.map(({ state }) => state)).size === 1) return `It is ${parts[0]?.state} all the time.`;
  if (length - repeatsFrom === 1) return `It stays as it is from tick ${repeatsFrom} on.`;
  return `It repeats every ${span(length - repeatsFrom)}${repeatsFrom > 0 ? `, from tick ${repeatsFrom} on` : ""}.`;
}

function cycleSections(cycle: WhyCycle): Section[] {
  const when = (ticks: number[]): string => (ticks.length === cycle.length ? "" : ` at ${numbered("tick", ticks)}`);
  const sectionOf = ({ state, ticks, frames, winner }: WhyPart, before: WhyPart | undefined): Section[] => {
    if (!winner) return cycle.parts.length > 1 ? [[`State ${state}${when(ticks)}, as nothing sets it`, []]] : [];
    // The steps from channel to sequence are skipped when the previous section has the same segment.
    const first =
      before?.winner?.segment === winner.segment ? winner.steps.findIndex(({ kind }) => kind === "frame") : 0;
    const inFrames = frames.length > 1 ? `, in ${numbered("frame", frames)}` : "";
    return [[`State ${state}${when(ticks)}${inFrames}`, winner.steps.slice(first).map(rowOf)]];
  };
  const parts = cycle.parts.toSorted((a, b) => Number(a.state === OFF) - Number(b.state === OFF));
  return [[cycleText(cycle), []], ...parts.flatMap((part, i) => sectionOf(part, parts[i - 1]))];
}

function sectionsOf(answer: WhyAnswer): Section[] {
  const { component, element, about, modes, tick, state, winner, lost, reasons, litBy, cycle } = answer;
  const on = Object.entries(modes).map(([channel, mode]) => `${channel}=${mode}`);
  const losses = cycle
    ? cycle.lost.flatMap((loss) =>
        lossRows(loss, loss.ticks.length === cycle.length ? "" : `, at ${numbered("tick", loss.ticks)}`),
      )
    : lost.flatMap((loss) => lossRows(loss, ""));
  const others = litBy.filter(({ channel, mode }) => modes[channel] !== mode);
  const isUnasked = reasons.length > 0 && others.length === litBy.length;
  const channels = isUnasked ? [...new Set(others.map(({ channel }) => channel))] : [];
  const modesOn = (name: string): string =>
    joinWords(
      others.flatMap(({ channel, mode }) => (channel === name ? mode : [])),
      "or",
    );
  const lists: Section[] = [
    ["Why nothing shows", reasons.map((reason) => ({ ...reason, label: "" }))],
    ["What lost", losses],
    ["What would light it", channels.map((channel) => ({ label: "", message: `${channel}=${modesOn(channel)}` }))],
  ];
  const moment: Section = [
    `State ${state} at tick ${tick}${winner ? "" : ", as nothing sets it"}`,
    winner?.steps.map(rowOf) ?? [],
  ];
  return [
    [`Element ${element} of "${component}", with ${joinWords(on) || "no mode on"}`, about.map(rowOf)],
    ...(cycle ? cycleSections(cycle) : [moment]),
    ...lists.filter(([, rows]) => rows.length > 0),
  ];
}

export function prettyWhy(answer: WhyAnswer, palette: Palette): string {
  const sections = sectionsOf(answer);
  // A list's dash also keeps an author's text from the start of a line, where a CI runner would obey it.
  const textOf = ({ label, message }: Row): string =>
    escapeForTerminal(label ? `  ${label.padEnd(9)}${message}` : `  ${message.startsWith(" ") ? "" : "- "}${message}`);
  const width = sections
    .flatMap(([, rows]) => rows.filter(({ file }) => file !== undefined).map((row) => textOf(row).length))
    .reduce((widest, length) => (length > WIDEST_ROW ? widest : Math.max(widest, length)), 0);
  // A file is given in full once, and then by its name alone.
  const paths = new Map<string, string>();
  const lineOf = (row: Row): string => {
    if (row.file === undefined) return textOf(row);
    const name = basename(row.file);
    const shown = paths.get(name) === row.file ? name : row.file;
    paths.set(name, row.file);
    return `${textOf(row).padEnd(width)}  ${palette.faint(escapeForTerminal(`${shown}:${row.line}`))}`;
  };
  return `${sections.map(([heading, rows]) => [palette.strong(escapeForTerminal(heading)), ...rows.map(lineOf)].join("\n")).join("\n\n")}\n`;
}
