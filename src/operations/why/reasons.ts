// Finds the reasons why an element shows nothing, and the modes that would light it.
import { suggest } from "../../diagnostics/suggest.js";
import { encode, exactText, joinWords, numbered, upperCase } from "../../base/text.js";
import { CHANNELS } from "../../photon/channels.js";
import { OFF, PASS } from "../../photon/classes.js";
import { chosenOption, meetsCondition, offeredBindings, type Settings, resolvedModes } from "../../playback/player.js";
import type { LightProgram, ProgramBinding, ProgramSegment } from "../../playback/light-program.js";
import { shadowingModes } from "../../resolver/shadowed-outputs.js";
import { requirementsOf } from "../../resolver/parts.js";
import { usedModes } from "../timelines.js";
import type { WhyAnswer, WhyReason } from "./types.js";
import { conditionText, namesOf } from "./steps.js";
import { menuText, quoted, type WhySubject } from "./subject.js";

const MOST_ALTERNATIVES = 3;

function adviceOn(name: string, known: string[], plural: string): string {
  const candidates = known.map((candidate) => encode(candidate));
  return suggest(encode(name), candidates, plural).help ?? "";
}

/** The frames of a segment that give the element a state in which it does something. */
function lightingFrames({ program, light }: WhySubject, { frames }: ProgramSegment): number[] {
  const looks = new Map(program.styles[light.styles]);
  const isLit = (state: string): boolean => {
    const { intensity = 1, follows, hides, motion } = looks.get(state) ?? {};
    return state !== OFF && state !== PASS && (intensity > 0 || (follows ?? hides ?? motion) !== undefined);
  };
  return frames.flatMap((frame, i) =>
    frame.some(([element, state]) => element === light.index && isLit(state)) ? i : [],
  );
}

/** A reason for each given mode that the component does not react to. */
export function unusedModeReasons(program: LightProgram, sent: Settings["modes"]): WhyReason[] {
  const used = usedModes(program);
  const channels = [...new Set(used.map(([name]) => name))];
  const reasons: WhyReason[] = [];
  const unused: string[] = [];
  for (const [channel, written] of sent) {
    const mode = upperCase(written);
    const modes = [...new Set(used.flatMap(([name, candidate]) => (name === channel ? candidate : [])))];
    if (program.virtualOutputs.some((output) => output.channel === channel)) {
      const message = `${channel} is a virtual output, so only its conditions can set its mode`;
      reasons.push({ kind: "virtual-output", message });
    } else if (modes.length === 0 && CHANNELS.has(channel)) unused.push(channel);
    else if (modes.length === 0) {
      const message = `the component has no channel ${quoted(channel)}: ${adviceOn(channel, channels, "channels")}`;
      reasons.push({ kind: "no-binding", message });
    } else if (mode !== OFF && !modes.includes(mode)) {
      const message = `the component has nothing for ${channel}=${mode}. On that channel it has ${joinWords(modes)}`;
      reasons.push({ kind: "no-binding", message });
    }
  }
  const message = `the component does not listen to ${joinWords(unused, "or")}. It has ${joinWords(channels) || "no Inputs"}`;
  return unused.length > 0 ? [...reasons, { kind: "no-binding", message }] : reasons;
}

export function unknownBodyGroupNotices(
  { bodyGroups }: LightProgram,
  chosen: Readonly<Record<string, number>>,
): string[] {
  return Object.entries(chosen).flatMap(([name, option]) => {
    const group = bodyGroups.find((group) =>
      [group.name.toLowerCase(), String(group.index)].includes(name.toLowerCase()),
    );
    if (!group) {
      const names = bodyGroups.map((known) => known.name);
      return `no requirement names the body group ${quoted(name)}: ${adviceOn(name, names, "required body groups")}`;
    }
    // Only options that come from the model have labels.
    const real = group.options.flatMap(([number, label]) => (label ? number : []));
    if (real.length === 0 || real.includes(option)) return [];
    return `the body group ${quoted(group.name)} has no option ${option}. It has ${numbered("option", real)}`;
  });
}

/** The reasons that follow from the component and the settings alone, without playing anything. */
export class StaticReasons {
  private readonly lighting: number[][];

  constructor(
    private readonly subject: WhySubject,
    private readonly settings: Settings,
  ) {
    this.lighting = subject.program.segments.map((segment) => lightingFrames(subject, segment));
  }

  /** The modes that would light the element, without those that their virtual output can never send. */
  get litBy(): WhyAnswer["litBy"] {
    const sendable = new Map(
      this.subject.program.virtualOutputs.map(({ channel, modes }) => {
        const shadows = shadowingModes(modes.map(({ conditions }) => conditions));
        return [channel, new Set(modes.filter((_, i) => shadows[i]?.length === 0).map(({ mode }) => mode))];
      }),
    );
    return this.boundBy.filter(({ channel, mode }) => sendable.get(channel)?.has(mode) ?? true);
  }

  private get boundBy(): WhyAnswer["litBy"] {
    return this.subject.program.channels.flatMap(({ name: channel, modes }) =>
      modes.flatMap(({ name: mode, bindings }) =>
        bindings.some((binding) => this.lights(binding)) ? { channel, mode } : [],
      ),
    );
  }

  /** Whether a mode that is on asks for a sequence that lights the element. */
  get isAskedFor(): boolean {
    return offeredBindings(this.subject.program, this.settings.modes).some((binding) => this.lights(binding));
  }

  reasons(): WhyReason[] {
    return [...this.unmetRequirements(), ...(this.isAskedFor ? [] : this.missingInputs())];
  }

  private lights({ segment, sequence }: ProgramBinding): boolean {
    const { frames = [], sequences = [] } = this.subject.program.segments[segment] ?? {};
    const lit = new Set(this.lighting[segment]);
    const isNamed = (frame: number): boolean =>
      frames[frame]?.some(([candidate]) => candidate === this.subject.light.index) ?? false;
    return [...new Set(sequences[sequence]?.steps)].some((frame) => lit.has(frame) || (lit.has(0) && !isNamed(frame)));
  }

  private unmetRequirements(): WhyReason[] {
    const { program, light, element, locate, isOnCar } = this.subject;
    const written = requirementsOf(element);
    return light.requires.flatMap(([group, options], i): WhyReason[] => {
      const option = chosenOption(program, this.settings, group);
      if (options.includes(option)) return [];
      const needed = joinWords(options.map(String), "or") || "an option that does not exist";
      const name = quoted(program.bodyGroups[group]?.name ?? "");
      const message = `it works only while the ${isOnCar ? "car's " : ""}body group ${name} is ${needed}, and that is ${option}`;
      const unmet: WhyReason = { kind: "body-group", message, ...locate((written[i]?.field ?? element).at) };
      return [unmet, ...this.settersOf(group, name, options)];
    });
  }

  /** Notes where a body group's option is set, and which equipment would set one of the `wanted` options. */
  private settersOf(group: number, name: string, wanted: readonly number[]): WhyReason[] {
    if (this.settings.bodyGroups?.[group] !== undefined) return [];
    const choices = this.subject.choices[group] ?? [];
    const others = choices.filter(({ applies, option }) => !applies && wanted.includes(option));
    return [choices.findLast(({ applies }) => applies) ?? [], others.slice(0, MOST_ALTERNATIVES)]
      .flat()
      .map((choice) => {
        const { option, at, selection, applies } = choice;
        const menu = selection && menuText(selection.choice);
        const message = applies
          ? `${name} is set to ${option}${menu ? ` by the equipment ${menu}` : ""}`
          : `the equipment ${menu} would set ${name} to ${option}. --body-group chooses that here`;
        return { kind: "body-group", message, ...this.subject.locate(at) };
      });
  }

  private missingInputs(): WhyReason[] {
    const { program, light } = this.subject;
    const unusedModes = unusedModeReasons(program, this.settings.modes);
    if (this.lighting.every((frames) => frames.length === 0)) {
      const message = `no frame of any segment lights element ${light.index}`;
      return [{ kind: "no-frame", message, ...light.sourceLine }, ...unusedModes];
    }
    if (this.boundBy.length === 0)
      return [...this.idleModes().filter(({ kind }) => kind === "no-frame"), ...this.unplayedFrames(), ...unusedModes];
    const noMode: WhyReason = { kind: "no-mode", message: "no mode was given. Turn one on with --mode CHANNEL=MODE" };
    return [
      ...(this.settings.modes.size === 0 && this.litBy.length > 0 ? [noMode] : []),
      ...this.idleModes(),
      ...unusedModes,
      ...this.unmetConditions(),
    ];
  }

  /** Explains each active mode: its segments lack the element, or its sequences skip the frames that light it. */
  private idleModes(): WhyReason[] {
    const { program, light, component, locate } = this.subject;
    const modes = resolvedModes(program, this.settings.modes);
    const offered = offeredBindings(program, this.settings.modes);
    return component.inputs.channels.flatMap((written): WhyReason[] => {
      const channel = exactText(written.name);
      const mode = written.modes.find(({ name }) => name !== OFF && exactText(name) === modes.get(channel));
      if (!mode) return [];
      const bindings = offered.filter((binding) => binding.channel === channel);
      const near = bindings.filter(({ segment }) => this.lighting[segment]?.length);
      if (near.length > 0)
        return near.map(({ segment, sequence }) => {
          const { name = "", sequences = [] } = program.segments[segment] ?? {};
          const played = sequences[sequence];
          const shown = played?.steps.length ? `only ${numbered("frame", played.steps)}` : "no frame";
          const message = `the segment ${quoted(name)} lights it in ${numbered("frame", this.lighting[segment] ?? [])}, but its sequence ${quoted(played?.name ?? "")} shows ${shown}`;
          return { kind: "no-frame", message, ...played?.source };
        });
      const names = joinWords(bindings.map((binding) => quoted(namesOf(this.subject, binding).segment)));
      const plays = names ? `${names}, where no frame lights element ${light.index}` : "no segment";
      return [{ kind: "no-binding", message: `${channel}=${exactText(mode.name)} plays ${plays}`, ...locate(mode.at) }];
    });
  }

  private unplayedFrames(): WhyReason[] {
    return this.subject.program.segments.flatMap(({ name, frameSources }, i): WhyReason[] => {
      const frames = this.lighting[i] ?? [];
      const message = `the segment ${quoted(name)} lights it in ${numbered("frame", frames)}, which no mode in Inputs plays`;
      return frames[0] === undefined ? [] : [{ kind: "no-binding", message, ...frameSources[frames[0]] }];
    });
  }

  private unmetConditions(): WhyReason[] {
    const { program, component, locate } = this.subject;
    const [modes, { boundBy }] = [resolvedModes(program, this.settings.modes), this];
    return program.virtualOutputs.flatMap(({ channel, modes: outputs }, i) => {
      const shadows = shadowingModes(outputs.map(({ conditions }) => conditions));
      const unsent = boundBy.filter(
        (candidate) => candidate.channel === channel && !outputs.some(({ mode }) => mode === candidate.mode),
      );
      const missing = unsent.map(({ mode }): WhyReason => ({
        kind: "virtual-output",
        message: `${channel}=${mode} would light it, but the virtual output has no such mode`,
      }));
      return missing.concat(
        outputs.flatMap(({ mode, conditions }, j): WhyReason[] => {
          const written = component.inputs.virtualOutputs[i]?.modes[j];
          if (!written || !boundBy.some((candidate) => candidate.channel === channel && candidate.mode === mode))
            return [];
          const unmet = conditions
            .filter((candidate) => !meetsCondition(modes, ...candidate))
            .map((candidate) => conditionText(...candidate));
          const winners = [...new Set(shadows[j]?.map((k) => outputs[k]?.mode ?? OFF))];
          if (winners.length === 1 && winners[0] === mode) return [];
          const obstacle =
            winners.length > 0
              ? `it is never sent: ${joinWords(winners, "or")} comes first in the list, and holds whenever it does`
              : unmet.length > 0
                ? `it is sent only while ${joinWords(unmet)}`
                : `${modes.get(channel)} comes first in the list, and its conditions hold too`;
          const message = `the virtual output ${channel}=${mode} would light it, but ${obstacle}`;
          return [{ kind: "virtual-output", message, ...locate(written.at) }];
        }),
      );
    });
  }
}
