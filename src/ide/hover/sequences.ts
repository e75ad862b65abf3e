// Hovers for segments, sequences and the method chains of Photon 2's SequenceBuilder.
import { memoized, spend } from "../../base/budget.js";
import { contains, type Span } from "../../base/source.js";
import { count } from "../../base/text.js";
import { LuaTable } from "../../lua/table.js";
import { toText } from "../../lua/values.js";
import { isBuiltSequence } from "../../loader/sequence-builder.js";
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import { SEQUENCE_METHODS } from "../../photon/keys/sequence-methods.js";
import { ownValue } from "../../photon/keys/types.js";
import { flashRate, SAFE_FLASHES } from "../../playback/flash-rate.js";
import type { Component, Segment, Sequence } from "../../resolver/component.js";
import { buildLightProgram } from "../../scene/light-program.js";
import { isCall } from "../../syntax/ast.js";
import { segmentOf } from "../frame-words.js";
import type { OpenFile } from "../open-file.js";
import { nodesAround, type SyntaxNode } from "../syntax-path.js";
import { touches, type WrittenField, writtenFields } from "../written-fields.js";
import { matchesPath } from "../../photon/key-path.js";
import { originOf } from "./inheritance.js";
import { code, codeList, paragraph, type ProseBlock } from "./prose.js";

const MOST_STEPS = 48;
/** The budget steps that measuring a flash rate costs for each element, which is sampled many times a second. */
const MEASURE_STEPS = 500;

const lightProgramOf = memoized((component: Component) => buildLightProgram(component, undefined));
const rounded = (number: number): number => Number(number.toPrecision(3));

function timingOf({ steps, frameDuration, variableDuration, isRepeating }: Sequence): string {
  const each = variableDuration
    ? `${rounded(variableDuration.fast)} to ${rounded(variableDuration.slow)} s each`
    : `${rounded(steps.length * (frameDuration ?? 1 / TICKS_PER_SECOND))} s`;
  return `${count(steps.length, "step")}, ${each}, ${isRepeating ? "repeating" : "played once"}`;
}

/** A sentence about the flash rate, measured as the preview does when it plays the sequence alone. */
function rateOf(sequence: Sequence, segment: Segment, component: Component): string {
  spend(MEASURE_STEPS * component.parts.elements.size);
  const alone = {
    segment: [...component.segments.values()].indexOf(segment),
    sequence: [...(segment.sequences?.values() ?? [])].indexOf(sequence),
  };
  const rate = flashRate(lightProgramOf(component), { modes: new Map(), alone });
  if (rate === 0) return "It does not flash.";
  const warning = rate > SAFE_FLASHES ? ` More than ${SAFE_FLASHES} can cause seizures.` : "";
  return `Up to ${rate} ${rate === 1 ? "flash" : "flashes"} a second.${warning}`;
}

export function aboutSequence(name: string, segment: Segment | undefined, component: Component): ProseBlock[] {
  const sequence = segment?.sequences?.get(name);
  if (!segment || !sequence?.table) return [];
  const { steps } = sequence;
  const shown = steps.slice(0, MOST_STEPS).map(({ value }) => (typeof value === "number" ? toText(value) : "?"));
  const rest = steps.length > MOST_STEPS ? ` and ${steps.length - MOST_STEPS} more` : "";
  // Without its elements, as when a base is not found, nothing would be seen to flash.
  const isMeasured = steps.length > 0 && component.parts.elements.size > 0;
  return [
    paragraph("Sequence ", code(name), " of ", code(segment.name), `: ${timingOf(sequence)}`),
    ...(steps.length > 0 ? [paragraph("Frames: ", { code: shown.join(" ") }, rest)] : []),
    ...(isMeasured ? [paragraph(rateOf(sequence, segment, component))] : []),
    ...originOf(component, ({ segments }) => segments.get(segment.name)?.sequences?.get(name)),
  ];
}

/** The sequence that a field is or lies in. */
export function aboutWrittenSequence(written: WrittenField): ProseBlock[] {
  const { localPath, owners } = written;
  const component = owners[0]?.component;
  if (!component || !matchesPath(localPath.slice(0, 4), "Segments/*/Sequences/*")) return [];
  return aboutSequence(String(localPath[3]), segmentOf(written, component), component);
}

export function aboutSegment(name: string, component: Component): ProseBlock[] {
  const segment = component.segments.get(name);
  if (!segment) return [];
  const sequences = [...(segment.sequences?.keys() ?? [])];
  return [
    paragraph("Segment ", code(name), `: ${count((segment.frames?.length ?? 1) - 1, "frame")}`),
    ...(sequences.length > 0 ? [paragraph("Sequences: ", ...codeList(sequences))] : []),
    ...originOf(component, ({ segments }) => segments.get(name)),
  ];
}

function rootOf(node: SyntaxNode): SyntaxNode {
  let root = node;
  while ("base" in root) root = root.base;
  return root;
}

/** Describes the SequenceBuilder method under the cursor, and the sequence that its whole chain builds. */
export function aboutMethod({ analysis }: OpenFile, cursor: Span): { at: Span; blocks: ProseBlock[] } | undefined {
  const nodes = nodesAround(cursor);
  const member = nodes.findLast((node) => node.type === "MemberExpression");
  const method = member && ownValue(SEQUENCE_METHODS, member.identifier.name);
  const at = member && cursor.source.span(...member.identifier.range);
  if (!member || !method || !at || !touches(at, cursor)) return undefined;
  const root = rootOf(member);
  const chain = cursor.source.span(...(nodes.find((node) => rootOf(node) === root) ?? member).range);
  const built = writtenFields(analysis).find(
    ({ field: { value, at } }) =>
      value instanceof LuaTable && isBuiltSequence(value) && (contains(chain, value.at) || contains(chain, at)),
  );
  // Other objects have methods such as Add too. A chain whose result was not stored is recognised by its first words.
  const isBuilder = /sequence/i.test(cursor.source.text.slice(root.range[0], member.base.range[1]));
  const isCalled = nodes.some((node) => "base" in node && isCall(node) && node.base === member);
  if (!built && !(isBuilder && (isCalled || member.identifier.name === "New"))) return undefined;
  const parameters = method.parameters.length > 0 ? ` ${method.parameters.join(", ")} ` : "";
  const signature = paragraph({ code: `${member.identifier.name}(${parameters})` }, `: ${method.about}`);
  return { at, blocks: [signature, ...(built ? aboutWrittenSequence(built) : [])] };
}
