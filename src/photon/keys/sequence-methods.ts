// The methods of Photon2.SequenceBuilder. A block is the run of steps that one call adds.

export interface SequenceMethod {
  /** An optional parameter ends in "?", and "..." stands for any number of frames. */
  readonly parameters: readonly string[];
  /** One sentence, for a beginner. */
  readonly about: string;
}

/** A call of a method with its parameters' names, as in `Hold( steps )`. */
export const signatureOf = (name: string, parameters: readonly string[]): string =>
  parameters.length > 0 ? `${name}( ${parameters.join(", ")} )` : `${name}()`;

const method = (parameters: string, about: string): SequenceMethod => ({
  parameters: parameters.split(" ").filter(Boolean),
  about,
});

const burst = (times: string): SequenceMethod =>
  method("frame otherFrame?", `Flashes a frame ${times}, one step on and one off, and then the other frame likewise.`);

export const SEQUENCE_METHODS: Readonly<Record<string, SequenceMethod>> = {
  New: method("", "Starts an empty sequence."),
  Add: method("...", "Adds the frames at the end, one step each."),
  Append: method("frames", "Adds a list of frames at the end."),
  Prepend: method("frames", "Adds a list of frames at the start, which then counts as the last block."),
  PrependPrevious: method("frames", "Puts a list of frames before the last block, and makes the two one block."),
  OverwriteLast: method(
    "frames",
    "Writes a list of frames over the last block, whose end stays if the list is shorter.",
  ),
  OverwriteAll: method("frames", "Replaces the whole sequence with a list of frames."),
  AppendPhaseGap: method("", "Adds a rest at the end that is as long as the last block."),
  PrependPhaseGap: method("", "Adds a rest at the start that is as long as the last block."),
  Gap: method("steps?", "Adds a rest that is one step shorter than asked for, but at least one step long."),
  Off: method("steps", "Adds a rest of exactly this many steps."),
  Hold: method(
    "steps",
    "Makes the last step this long in all, in added steps that a later Do or Stretch does not count.",
  ),
  Do: method("times", "Plays the last block this many times in all, so Do( 1 ) changes nothing."),
  Stretch: method("factor", "Slows the last block down, and only that, by playing each of its steps this many times."),
  StretchAll: method("factor", "Slows the whole sequence down by playing each step this many times."),
  Steady: method("frame steps", "Shows a frame for this many steps, of which only one counts as the last block."),
  Alternate: method(
    "frame otherFrame steps? gap?",
    "Shows each of two frames for some steps (1 by default), with a rest of gap steps after each.",
  ),
  Flash: method(
    "frame otherFrame flashes?",
    "Flashes one frame and then the other (once by default), one step on and one off.",
  ),
  Blink: method("frame flashes?", "Flashes a frame (once by default), one step on and one off."),
  SingleFlash: burst("once"),
  DoubleFlash: burst("twice"),
  TripleFlash: burst("three times"),
  QuadFlash: burst("four times"),
  QuintFlash: burst("five times"),
  FlashHold: method(
    "frames flashes hold",
    "Flashes a frame, or each of a list, then keeps it on for hold steps and rests for one.",
  ),
  Sequential: method("first last", "Adds every frame from the first to the last, counting up or down."),
  SteadyFlash: method("frame", "Shows a frame for 64 steps and flashes it three times, and then does both again."),
  RoadRunner: method(
    "frame otherFrame thirdFrame",
    "Adds a long pattern in which two frames flash and alternate, and then a third blinks.",
  ),
  QSwitch: method(
    "frame otherFrame restsFirst?",
    "Adds a pattern that blinks one frame and then the other at changing speeds, where restsFirst swaps some blinks with their rests.",
  ),
  SetRepeating: method("repeats", "Sets IsRepeating: with false, the sequence plays once and stays on its last frame."),
  SetTiming: method("seconds", "Sets FrameDuration, the time that each step lasts."),
  SetVariableTiming: method(
    "slow fast rate?",
    "Makes the time of a step drift between two numbers of seconds, at a rate of 1/3 by default.",
  ),
  Map: method(
    "replacements",
    "Swaps frame numbers as a table such as { [1] = 3 } says, and returns nothing, so it cannot be part of a chain.",
  ),
  ToLua: method("", 'Returns the steps as text, such as "{ 1, 0 }", instead of the sequence.'),
  ToClipboard: method("", "Copies the steps to the player's clipboard as text, and leaves the sequence as it is."),
};
