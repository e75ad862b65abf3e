// The rules about channels, modes, features and options.
import type { Rule } from "../../rule.js";
import { brokenFeature } from "./broken-feature.js";
import { chainedOutput } from "./chained-output.js";
import { failingOption } from "./failing-option.js";
import { modeNeverSent } from "./mode-never-sent.js";
import { optionArguments } from "./option-arguments.js";
import { segmentsFight } from "./segments-fight.js";
import { shadowedMode } from "./shadowed-mode.js";
import { unknownChannel } from "./unknown-channel.js";
import { unknownOption } from "./unknown-option.js";
import { unknownPattern } from "./unknown-pattern.js";
import { unknownSegment } from "./unknown-segment.js";
import { unknownSequence } from "./unknown-sequence.js";
import { unmatchedPhase } from "./unmatched-phase.js";

export const INPUT_RULES: Rule[] = [
  brokenFeature,
  chainedOutput,
  failingOption,
  modeNeverSent,
  optionArguments,
  segmentsFight,
  shadowedMode,
  unknownChannel,
  unknownOption,
  unknownPattern,
  unknownSegment,
  unknownSequence,
  unmatchedPhase,
];
