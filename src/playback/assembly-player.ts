// Plays all the equipment of a rig from one set of modes.
import { TICKS_PER_SECOND } from "../photon/channels.js";
import { Animation } from "./animation.js";
import { cycleSeconds, flashRate } from "./flash-rate.js";
import type { LampId, RenderState } from "./render-state.js";
import { type MountLights, Selection, type SelectionChoices } from "./selection.js";
import { type Claim, Player, type Settings } from "./player.js";
import type { LightProgram } from "./light-program.js";
import type { Assembly, PreviewData } from "./preview-data.js";

/** `alone` is for a component's rig. */
export type AssemblySettings = SelectionChoices & Pick<Settings, "modes" | "alone">;

/** A mount that has lights, with the settings that its scene plays under. */
export interface ComponentPlayer {
  mount: number;
  program: LightProgram;
  settings: Settings;
}

/** One scene as it plays. Mounts with the same scene and settings share one. */
interface Running extends Omit<ComponentPlayer, "mount"> {
  player: Player;
  animation: Animation;
  /** Whether a moment depends on those before it. */
  hasMemory: boolean;
}

/** Fades and turns are worked out in steps of this length, so that a moment looks the same however it is reached. */
const STEP_SECONDS = 1 / (4 * TICKS_PER_SECOND);
const ROUNDING = 1e-6;

const hasMemory = ({ styles: looks }: LightProgram): boolean =>
  looks.some((list) =>
    list.some(([, { fade, motion, colour, intensity }]) => fade ?? motion ?? (!colour && intensity > 0)),
  );

function start(scene: LightProgram, settings: Settings): Running {
  const [player, animation] = [new Player(scene, settings), new Animation(scene)];
  animation.advance(player.statesAt(0), 0, true);
  return { program: scene, settings, player, animation, hasMemory: hasMemory(scene) };
}

export class AssemblyPlayer {
  readonly selection: Selection;
  readonly components: readonly ComponentPlayer[];
  private running: Running[] = [];
  private readonly byMount = new Map<number, Running>();
  private step = 0;

  constructor(showroom: PreviewData, rig: Assembly, { modes, alone, ...choices }: AssemblySettings) {
    this.selection = new Selection(showroom, rig, choices);
    this.components = this.selection.mounts.flatMap((mount) => {
      const scene = showroom.programs[rig.mounts[mount]?.program ?? -1];
      return scene
        ? { mount, program: scene, settings: { modes, alone, bodyGroups: this.selection.bodyGroupsOf(mount) } }
        : [];
    });
    this.rewind();
  }

  /** Long enough for every sequence that plays to go round once. */
  get cycleSeconds(): number {
    return Math.max(0, ...this.running.map(({ player }) => cycleSeconds(player)));
  }

  /** The most flashes that one light makes in any one second. */
  flashRate(): number {
    return Math.max(0, ...this.running.map(({ program: scene, settings }) => flashRate(scene, settings)));
  }

  /** Goes to a time in seconds. Going back plays fades and turns from the start again. */
  seek(seconds: number): void {
    const wanted = Math.floor(Math.max(seconds, 0) / STEP_SECONDS + ROUNDING);
    if (wanted < this.step) this.rewind();
    for (const { player, animation, hasMemory } of this.running) {
      const first = hasMemory ? this.step + 1 : Math.max(wanted, this.step + 1);
      for (let step = first; step <= wanted; step++)
        animation.advance(player.statesAt(step * STEP_SECONDS), STEP_SECONDS);
    }
    this.step = wanted;
  }

  /** The lights of each performer, by its mount. The appearances change in place as time moves on. */
  lights(): Map<number, MountLights> {
    return new Map(
      [...this.byMount].map(([mount, { player, animation }]) => [
        mount,
        { appearances: animation.appearances, isEnabled: player.isEnabled },
      ]),
    );
  }

  renderState(): RenderState {
    return this.selection.pose(this.lights());
  }

  /** What asks something of a lamp now, the strongest first. The first that does not ask for PASS sets it. */
  claimsOn({ mount, light }: LampId): Claim[] {
    const running = this.byMount.get(mount);
    const element = running?.program.lights[light]?.index;
    return element === undefined ? [] : (running?.player.claimsOn(element) ?? []);
  }

  private rewind(): void {
    const shared = new Map<string, Running>();
    for (const { mount, program: scene, settings } of this.components) {
      const key = `${this.selection.assembly.mounts[mount]?.program} ${String(settings.bodyGroups)}`;
      const running = shared.get(key) ?? start(scene, settings);
      shared.set(key, running);
      this.byMount.set(mount, running);
    }
    [this.step, this.running] = [0, [...shared.values()]];
  }
}
