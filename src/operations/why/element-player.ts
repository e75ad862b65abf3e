// Plays one element for `why`, up to a tick or through its cycle, and records which binding wins and which lose.
import { groupBy } from "../../base/collections.js";
import { UsageError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { count } from "../../base/text.js";
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import { OFF, PASS } from "../../photon/classes.js";
import { cycleSeconds } from "../../playback/flash-rate.js";
import {
  type OfferedBinding,
  offeredBindings,
  Player,
  playingBindings,
  type Settings,
  resolvedModes,
} from "../../playback/player.js";
import type { LightProgram, ProgramSequence } from "../../playback/light-program.js";
import type { WhyAnswer, WhyCycle, WhyLoss } from "./types.js";
import { claimLoss, segmentLoss } from "./losses.js";
import { type BoundClaim, winnerOf } from "./steps.js";
import { quoted, type WhySubject } from "./subject.js";

const LONGEST_CYCLE = 60 * TICKS_PER_SECOND;

interface TickResult {
  state: string;
  winner: BoundClaim | undefined;
  losers: BoundClaim[];
}

/** Reduces the light program to one element and the bindings of the segments that use it. */
function singleElementProgram({ program, light }: WhySubject): LightProgram {
  const segments = program.segments.map((segment) => ({
    ...segment,
    frames: segment.frames.map((frame) => frame.filter(([element]) => element === light.index)),
  }));
  const holds = segments.map(({ frames }) => frames.some((frame) => frame.length > 0));
  const channels = program.channels.map((channel) => ({
    ...channel,
    modes: channel.modes.map(({ name, bindings }) => ({
      name,
      bindings: bindings.filter(({ segment }) => holds[segment]),
    })),
  }));
  return { ...program, lights: [light], segments, channels };
}

/** The fewest ticks after which all the sequences that repeat are back at their start. */
function commonPeriod(sequences: readonly ProgramSequence[]): number | undefined {
  const moving = sequences.filter(({ steps }) => new Set(steps).size > 1);
  if (moving.some(({ variable }) => variable)) return undefined;
  const periods = moving.flatMap(({ repeats, steps, duration }) =>
    repeats ? steps.length * duration * TICKS_PER_SECOND : [],
  );
  for (let ticks = 1; ticks <= LONGEST_CYCLE; ticks++)
    if (periods.every((period) => Math.abs(ticks / period - Math.round(ticks / period)) < 1e-9)) return ticks;
  return undefined;
}

/** The player cannot rewind, so call only one of `at` and `cycle` on each instance. */
export class ElementPlayer {
  private readonly player: Player;
  private readonly modes: Settings["modes"];
  private readonly playing: Map<number, OfferedBinding>;
  /** The bindings whose segment plays for another channel. */
  private readonly displaced: WhyLoss[];

  constructor(
    private readonly subject: WhySubject,
    settings: Settings,
  ) {
    const program = singleElementProgram(subject);
    const offered = offeredBindings(program, settings.modes);
    this.player = new Player(program, settings);
    this.modes = resolvedModes(program, settings.modes);
    this.playing = new Map(playingBindings(offered).map((binding) => [binding.segment, binding]));
    this.displaced = offered.flatMap((binding) => {
      const holder = this.playing.get(binding.segment);
      return holder && holder !== binding ? segmentLoss(subject, binding, holder) : [];
    });
  }

  at(tick: number): Pick<WhyAnswer, "state" | "winner" | "lost"> {
    // Advancing a second at a time finds an exceeded step limit early.
    for (let passed = 0; passed < tick; passed += TICKS_PER_SECOND) this.advanceTo(passed);
    const { state, winner, losers } = this.resultAt(tick);
    return {
      state,
      ...(winner && { winner: winnerOf(this.subject, winner, this.modes) }),
      lost: [...losers.map((claim) => claimLoss(this.subject, claim, winner)), ...this.displaced],
    };
  }

  cycle(): WhyCycle {
    const { results, repeatsFrom } = this.playCycle();
    const moments = results.map((result, tick) => ({ ...result, tick }));
    const groups = groupBy(moments, ({ state, winner }) =>
      JSON.stringify([state, winner?.binding.segment, winner?.setBy === 0]),
    );
    const parts = [...groups.values()].map((all) => {
      const { state = OFF, winner } = all[0] ?? {};
      return {
        state,
        ticks: all.map(({ tick }) => tick),
        frames: [...new Set(all.flatMap((other) => other.winner?.frame ?? []))],
        ...(winner && { winner: winnerOf(this.subject, winner, this.modes) }),
      };
    });
    const losses = groupBy(
      moments.flatMap(({ losers, winner, tick }) => losers.map((claim) => ({ claim, winner, tick }))),
      ({ claim, winner }) =>
        JSON.stringify([claim.binding.segment, claim.state, claim.state !== PASS && winner?.binding.segment]),
    );
    const lost = [...losses.values()].flatMap((all) =>
      all[0] ? { ...claimLoss(this.subject, all[0].claim, all[0].winner), ticks: all.map(({ tick }) => tick) } : [],
    );
    const always = moments.map(({ tick }) => tick);
    return {
      length: moments.length,
      ...(repeatsFrom !== undefined && { repeatsFrom }),
      parts,
      lost: [...lost, ...this.displaced.map((loss) => ({ ...loss, ticks: always }))],
    };
  }

  private playCycle(): { results: TickResult[]; repeatsFrom?: number } {
    const play = (length: number): TickResult[] => Array.from({ length }, (_, tick) => this.resultAt(tick));
    const period = commonPeriod(this.player.sequences);
    const longest = Math.ceil(Math.abs(cycleSeconds(this.player)) * TICKS_PER_SECOND);
    if (period === undefined || !(longest <= LONGEST_CYCLE))
      return { results: play(Math.min(Math.max(longest || 0, TICKS_PER_SECOND), LONGEST_CYCLE)) };
    // The first period may differ: a sequence that plays once ends, and a state can carry over into the next period.
    const results = play(longest + 2 * period);
    const signatures = results.map(({ winner, losers }) =>
      JSON.stringify([winner, ...losers].map((claim) => claim && [claim.binding.segment, claim.state, claim.frame])),
    );
    const repeatsFrom =
      1 + signatures.slice(0, -period).findLastIndex((signature, tick) => signature !== signatures[tick + period]);
    return { results: results.slice(0, repeatsFrom + period), repeatsFrom };
  }

  private advanceTo(tick: number): string {
    const [state = OFF] = this.player.statesAtTick(tick);
    if (this.player.work <= LIMITS.steps) return state;
    throw new UsageError(
      `playing ${quoted(this.subject.program.name)} that far takes more than ${count(LIMITS.steps, "step")}. Ask for an early tick`,
    );
  }

  private resultAt(tick: number): TickResult {
    const state = this.advanceTo(tick);
    const claims = this.player.claimsOn(this.subject.light.index).flatMap((claim): BoundClaim[] => {
      const binding = this.playing.get(claim.segment);
      return binding ? [{ binding, state: claim.state, frame: claim.frame, setBy: claim.setBy }] : [];
    });
    const winner = this.player.isEnabled[0] ? claims.find((claim) => claim.state !== PASS) : undefined;
    return { state, winner, losers: claims.filter((claim) => claim !== winner) };
  }
}
