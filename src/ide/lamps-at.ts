// Finds the lamps that the text under the cursor refers to, and their colours, for the preview to highlight.
import { withBudget, outputText } from "../base/budget.js";
import { placeKey, type Source, type Span } from "../base/source.js";
import type { LampMark, Highlight } from "../playback/lamp-marks.js";
import type { Analysis } from "../project/analysis.js";
import type { Component, Element, Frame } from "../resolver/component.js";
import { slotStateOf } from "../resolver/frames.js";
import { elementsOf } from "../resolver/groups.js";
import { ancestry } from "../resolver/resolve.js";
import { slotOf } from "../resolver/state-map.js";
import { stateStyleOf } from "../scene/state-styles.js";
import { frameOf, frameOfStep, frameWordsOf } from "./frame-words.js";
import type { OpenFile } from "./open-file.js";
import { fieldsWrittenIn, touches, type WrittenField, writtenFields } from "./written-fields.js";

/** For a lamp whose colour the text does not decide. */
const WHITE = "#ffffff";

/** A component, and where it is in the preview. */
interface PreviewedComponent extends Pick<LampMark, "assembly" | "entry"> {
  component: Component;
}

const previewedIn = ({ units }: Analysis): PreviewedComponent[] =>
  units.flatMap(({ declaration, vehicle, checked }): PreviewedComponent[] => {
    const assembly = outputText(declaration.name);
    if (!vehicle) return checked.map(({ component }) => ({ assembly, component }));
    return [...vehicle.components].map(([{ index }, component]) => ({ assembly, entry: index, component }));
  });

/** Identifies a component by name and place, since a file may have been checked more than once. */
const identityOf = ({ name, declaration }: Component): string => `${name} ${placeKey(declaration.at)}`;

function elementsAt(written: WrittenField, component: Component, cursor: Span): number[] | undefined {
  const word = frameWordsOf(written).find(({ role, at }) => role === "target" && touches(at, cursor));
  if (word) return [...elementsOf(word.value, component.groups)];
  const [section, key] = written.localPath;
  if (section === "ElementGroups" && typeof key === "string") return [...elementsOf(key, component.groups)];
  return (section === "Elements" || section === "StateMap") && typeof key === "number" ? [key] : undefined;
}

/**
 * The colour and intensity that a frame gives a lamp. Outside a frame it shows its first slot, or white without one.
 */
function appearanceIn(frame: Frame | undefined, element: Element, { stateMap }: Component): Highlight {
  const item = frame?.elements.get(element.index);
  const slot = item ? slotStateOf(item, element.index, stateMap) : slotOf(stateMap, element.index, 1);
  const look = slot && stateStyleOf(slot.state, element);
  return { colour: look?.colour ?? WHITE, intensity: item && look ? look.intensity : 1 };
}

function markOf(
  written: WrittenField,
  cursor: Span,
  { component, ...place }: PreviewedComponent,
): LampMark | undefined {
  const inPreviewed = frameOf(written, component);
  const inOwner = written.owners[0] && frameOf(written, written.owners[0].component);
  // A derived component that overrides the frame never shows the one at the cursor.
  if (inPreviewed && inOwner && placeKey(inPreviewed.at) !== placeKey(inOwner.at)) return undefined;
  const frame = inPreviewed ?? frameOfStep(written, component);
  const found = elementsAt(written, component, cursor) ?? frame?.elements.keys();
  if (!found) return undefined;
  const elements = [...new Set(found)]
    .sort((a, b) => a - b)
    .flatMap((index) => component.parts.elements.get(index) ?? []);
  return {
    ...place,
    elements: elements.map(({ index }) => index),
    highlights: elements.map((element) => appearanceIn(frame, element, component)),
  };
}

/** A field's text runs from its key to its value, with the brackets and the `=` of `[2] = "LEFT"`. */
function extentsOf({ field: { keyAt, at } }: WrittenField): Span[] {
  if (!keyAt) return [at];
  const { source, start, end } = keyAt;
  const gap = at.source === source && end <= at.start ? /^\s*\]?\s*=\s*/.exec(source.text.slice(end, at.start)) : null;
  const bracket = /\[\s*$/.exec(source.text.slice(Math.max(0, start - 8), start))?.[0].length ?? 0;
  return [source.span(start - bracket, end + (gap?.[0].length ?? 0)), at];
}

/** The fields of a file's declarations that the cursor is in, the narrowest first. */
function fieldsAround(analysis: Analysis, cursor: Span): WrittenField[] {
  const fields =
    cursor.source === analysis.file.source ? writtenFields(analysis) : fieldsWrittenIn(analysis, cursor.source);
  return fields
    .flatMap((written) => extentsOf(written).flatMap((at) => (touches(at, cursor) ? { written, at } : [])))
    .sort((a, b) => a.at.end - a.at.start - (b.at.end - b.at.start))
    .map(({ written }) => written);
}

/**
 * The lamps of the frame, group or element at the cursor, in the preview of the file `shown`. The cursor is in the file
 * at `path`, which may be that file, a base's or one that either includes. There is a mark for each previewed component
 * that is or inherits from the one at the cursor, by its own groups and colours.
 */
export function lampsAt(shown: OpenFile, path: string, offsetIn: (source: Source) => number): LampMark[] {
  const previewed = previewedIn(shown.analysis);
  const files = new Set(
    previewed.flatMap(({ component }) => [...ancestry(component)].map(({ declaration }) => declaration.file)),
  );
  return withBudget(() => {
    const fields = [...files].flatMap((file) => {
      const source = [file.source, ...file.includes].find((one) => one.path === path);
      if (!source) return [];
      const cursor = source.span(offsetIn(source), offsetIn(source));
      const analysis = file === shown.analysis.file ? shown.analysis : shown.project.analyser.file(file);
      return fieldsAround(analysis, cursor).map((written) => ({ written, cursor }));
    });
    return previewed.flatMap((one) => {
      const lineage = new Set([...ancestry(one.component)].map(identityOf));
      for (const { written, cursor } of fields) {
        const isOwn = written.owners.some(({ component }) => lineage.has(identityOf(component)));
        const mark = isOwn ? markOf(written, cursor, one) : undefined;
        if (mark) return mark.elements.length > 0 ? [mark] : [];
      }
      return [];
    });
  });
}
