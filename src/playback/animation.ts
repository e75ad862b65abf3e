// Animates elements between states: fades, rotating bones, pose parameters, and the lamps that follow a bone's angle.
import { normalizeAngle } from "../geometry/geometry.js";
import type { PoseControl } from "../geometry/skeleton-pose.js";
import { OFF } from "../photon/classes.js";
import type { ProgramElement, StateStyle, Motion, LightProgram } from "./light-program.js";

/** How an element appears at one point in time. */
export interface Appearance {
  /** The state that the element shows, with any proxy resolved. */
  state: string;
  colour: string;
  intensity: number;
  /** A Bone element's angle in degrees. */
  angle: number;
  /** What a Sequence element, or a Pose element that has moved, sets on its model. */
  control?: PoseControl;
  /** The id of the material that a Sub element puts in its slots. */
  material?: number;
}

const DARK: StateStyle = { intensity: 0 };

class BoneRotation {
  angle = 0;
  output = OFF;
  private motion: Motion | undefined;
  private direction = 1;
  private pause = 0;

  move(motion: Motion | undefined, seconds: number, settles: boolean): void {
    if (motion !== this.motion) this.start(motion);
    if (!motion) return;
    const travel = Math.abs(motion.speed) * seconds;
    if (motion.activity === "Rotate")
      this.angle = normalizeAngle(this.angle + motion.speed * motion.direction * seconds);
    else if (motion.activity === "Fixed") this.approach(motion.target, settles ? 360 : travel);
    else if (motion.activity === "Sweep" && (this.pause -= seconds) <= 0) {
      const [start, end, pause] = motion.sweep;
      if (this.approach(this.direction < 0 ? start : end, travel))
        [this.pause, this.direction] = [pause, -this.direction];
    }
    this.output =
      (motion.outputs.findLast(([from]) => from <= this.angle) ?? motion.outputs.at(-1))?.[1] ?? this.output;
  }

  private start(motion: Motion | undefined): void {
    this.motion = motion;
    this.pause = 0;
    const shorterWay = normalizeAngle((motion?.target ?? 0) - this.angle) <= 180 ? 1 : -1;
    this.direction = (Math.sign(motion?.direction ?? 1) || shorterWay) * (motion?.activity === "Sweep" ? -1 : 1);
  }

  /** Turns towards the target by at most `travel` degrees. Returns true on arrival. */
  private approach(target: number, travel: number): boolean {
    const arrives = normalizeAngle((target - this.angle) * this.direction) <= travel;
    this.angle = normalizeAngle(arrives ? target : this.angle + travel * this.direction);
    return arrives;
  }
}

/** A pose parameter starts at 0, and its element leaves it alone until it first has another target. */
function movePose(before: PoseControl | undefined, { pose }: StateStyle, seconds: number): PoseControl | undefined {
  const value = before && "value" in before ? before.value : 0;
  if (!pose || pose.target === value) return before;
  const step = Math.min(Math.max(pose.target - value, -pose.loss * seconds), pose.gain * seconds);
  return { parameter: pose.parameter, value: step === pose.target - value ? pose.target : value + step };
}

/** A pose parameter after its element has been in one state for a long time. */
const settledPose = ({ pose }: StateStyle): PoseControl | undefined =>
  pose && pose.target !== 0 ? { parameter: pose.parameter, value: pose.target } : undefined;

export function styleFinder({ styles, lights }: LightProgram): (light: number, state: string) => StateStyle {
  const byName = styles.map((list) => new Map(list));
  return (light, state) => byName[lights[light]?.styles ?? -1]?.get(state) ?? DARK;
}

export class Animation {
  /** In the order of the program's lights. */
  readonly appearances: Appearance[];
  private readonly rotations = new Map<number, BoneRotation>();
  /** The intensity of each light as it fades, before a reflector's angle dims it. */
  private readonly levels: number[];
  private readonly positions: Map<number, number>;
  private readonly styleOf: ReturnType<typeof styleFinder>;

  constructor(private readonly program: LightProgram) {
    this.styleOf = styleFinder(program);
    this.appearances = program.lights.map(({ rest }, i) => ({
      state: OFF,
      colour: "#000000",
      intensity: 0,
      angle: 0,
      control: settledPose(this.styleOf(i, rest)),
    }));
    this.levels = program.lights.map(() => 0);
    this.positions = new Map(program.lights.map(({ index }, i) => [index, i]));
    for (const { index, className } of program.lights)
      if (className === "Bone") this.rotations.set(index, new BoneRotation());
  }

  /** Advances time towards these states. With `settles`, fades and moves to a fixed angle finish at once. Pose parameters always move at their speed, from their resting values. */
  advance(states: readonly string[], seconds: number, settles = false): void {
    const { lights } = this.program;
    lights.forEach(({ index }, i) =>
      this.rotations.get(index)?.move(this.styleOf(i, states[i] ?? OFF).motion, seconds, settles),
    );
    this.appearances.forEach((appearance, i) => {
      const { follows } = this.styleOf(i, states[i] ?? OFF);
      appearance.state = (follows === undefined ? states[i] : this.outputOf(follows, states)) ?? OFF;
      const style = this.styleOf(i, appearance.state);
      const { colour, intensity, fade, material, sequence } = style;
      appearance.control = sequence === undefined ? movePose(appearance.control, style, seconds) : { sequence };
      const [gain, loss] = fade && !settles ? [fade[0] * seconds, fade[1] * seconds] : [Infinity, Infinity];
      const before = this.levels[i] ?? 0;
      const level = (this.levels[i] = before + Math.min(Math.max(intensity - before, -loss), gain));
      appearance.intensity = level * this.reflection(lights[i]?.mirrors);
      appearance.material = material;
      appearance.colour = colour ?? appearance.colour;
      appearance.angle = this.rotations.get(lights[i]?.index ?? 0)?.angle ?? 0;
    });
  }

  private outputOf(element: number, states: readonly string[]): string | undefined {
    return this.rotations.get(element)?.output ?? states[this.positions.get(element) ?? -1];
  }

  /** A reflector's brightness from 0 to 1 at its rotator's current angle. Other lamps get 1. */
  private reflection(mirrors: ProgramElement["mirrors"]): number {
    if (!mirrors) return 1;
    const along = normalizeAngle((this.rotations.get(mirrors.element)?.angle ?? 0) - mirrors.from);
    return along < mirrors.arc ? Math.sin((Math.PI * along) / mirrors.arc) : 0;
  }
}
