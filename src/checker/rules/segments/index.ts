// The rules about frames and sequences.
import type { Rule } from "../../rule.js";
import { elementStaysLit } from "./element-stays-lit.js";
import { emptySequence } from "./empty-sequence.js";
import { fractionalCount } from "./fractional-count.js";
import { incompleteSegment } from "./incomplete-segment.js";
import { malformedBracket } from "./malformed-bracket.js";
import { unknownElement } from "./unknown-element.js";
import { unknownFrame } from "./unknown-frame.js";
import { unknownGroup } from "./unknown-group.js";
import { unusedFrame } from "./unused-frame.js";
import { unusedSequence } from "./unused-sequence.js";

export const SEGMENT_RULES: Rule[] = [
  elementStaysLit,
  emptySequence,
  fractionalCount,
  incompleteSegment,
  malformedBracket,
  unknownElement,
  unknownFrame,
  unknownGroup,
  unusedFrame,
  unusedSequence,
];
