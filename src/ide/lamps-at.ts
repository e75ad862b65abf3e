// Finds the lamps that the text under the cursor refers to, and their colours, for the preview to highlight.
import { withBudget, outputText } from "../base/budget.js";
import { placeKey, type Span } from "../base/source.js";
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
import { fieldsAt, touches, type WrittenField } from "./written-fields.js";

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

/** Identifies a component by name and place, since the open file and the previewed file may be in different checks. */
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

/**
 * The lamps of the frame, group or element at an offset, in the preview of the file `shown`. There is a mark for each
 * previewed component that is or inherits from the one at the cursor, by its own groups and colours.
 */
export function lampsAt(file: OpenFile, offset: number, shown = file): LampMark[] {
  const cursor = file.source.span(offset, offset);
  return withBudget(() => {
    const fields = fieldsAt(file.analysis, cursor);
    return previewedIn(shown.analysis).flatMap((previewed) => {
      const lineage = new Set([...ancestry(previewed.component)].map(identityOf));
      for (const written of fields) {
        const isOwn = written.owners.some(({ component }) => lineage.has(identityOf(component)));
        const mark = isOwn ? markOf(written, cursor, previewed) : undefined;
        if (mark) return mark.elements.length > 0 ? [mark] : [];
      }
      return [];
    });
  });
}
