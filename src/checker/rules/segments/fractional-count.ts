import { formatNumber } from "../../../lua/numbers.js";
import type { Rule } from "../../rule.js";

export const fractionalCount: Rule = {
  name: "fractional-count",
  level: "warning",
  summary: "A count in a sequence has a fraction.",
  details: `A sequence is made of whole steps, so Stretch, Do, Hold, Gap and the builder's other methods drop the fraction
    of a count. Stretch( 1.5 ) changes nothing. SetTiming sets the seconds that a step lasts, and takes any number.`,
  inGame: "the fraction is dropped, so the sequence is shorter than was meant",
  bad: "COMPONENT.Segments.Bar.Sequences.FLASH = Photon2.SequenceBuilder.New():Add( 1, 2 ):Stretch( 1.5 )",
  good: "COMPONENT.Segments.Bar.Sequences.FLASH = Photon2.SequenceBuilder.New():Add( 1, 2 ):SetTiming( 1.5 / 24 )",
  causedBy: {},
  groupsRepeats: true,
  *file({ machine }) {
    for (const { receiver, value, at } of machine?.log.fractions.values() ?? []) {
      yield {
        at,
        message: `${receiver} counts in whole numbers, so it takes ${formatNumber(value)} for ${Math.floor(value)}`,
        help: "write a whole number, or round it with math.floor. For a speed in between, set the seconds of a step with SetTiming",
      };
    }
  },
};
