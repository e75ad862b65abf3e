// Describes a lamp and the sequence that currently sets it.
import { PASS } from "../../photon/classes.js";
import type { AssemblyPlayer } from "../../playback/assembly-player.js";
import type { LightProgram } from "../../playback/light-program.js";
import type { Claim } from "../../playback/player.js";
import type { LampId } from "../../playback/render-state.js";
import type { Fact } from "../controls/facts.js";
import { mountText, shortPlaceText } from "../labels.js";
import { programOf } from "../view.js";

function claimText({ segments }: LightProgram, { channel, mode, segment, sequence, frame, setBy }: Claim): string {
  const input = channel === undefined ? "" : `${channel} ${mode}, `;
  const from = setBy === frame ? "" : ` (its state is from frame ${setBy})`;
  return `${input}segment ${segments[segment]?.name}, sequence ${segments[segment]?.sequences[sequence]?.name}, frame ${frame}${from}`;
}

export function lampFacts(player: AssemblyPlayer, lamp: LampId): Fact[] {
  const { data, assembly } = player.selection;
  const [mount, program] = [assembly.mounts[lamp.mount], programOf(data, assembly, lamp.mount)];
  const [light, now] = [program?.lights[lamp.light], player.lights().get(lamp.mount)];
  if (!mount || !program || !light || !now) return [];
  const claims = player.claimsOn(lamp);
  const [winner, ...losers] = claims.filter(({ state }) => state !== PASS);
  const state = now.appearances[lamp.light]?.state ?? "";
  const asked = winner?.state ?? light.rest;
  const frameSource = winner && program.segments[winner.segment]?.frameSources[winner.setBy];
  const isEnabled = now.isEnabled[lamp.light];
  const groups = program.groups.filter(({ members }) => members.includes(light.index)).map(({ name }) => name);
  const needs = light.requires.map(
    ([group, options]) => `${program.bodyGroups[group]?.label} = ${options.join(" or ")}`,
  );
  return [
    [
      "Lamp",
      `Element ${light.index}, ${light.className} template ${light.template}${light.subject && `, ${light.subject}`}`,
    ],
    ["Of", assembly.kind === "vehicle" ? `${mountText(mount)}, at ${shortPlaceText(mount.source)}` : ""],
    ["Groups", groups.join(", ") || "none"],
    ["Source", shortPlaceText(light.sourceLine)],
    ["Needs", needs.join(", ")],
    [
      "State",
      !isEnabled ? `${state}, as its body group is not shown` : asked === state ? state : `${state}, through ${asked}`,
    ],
    [
      "Set by",
      winner
        ? claimText(program, winner)
        : claims.length > 0
          ? "nothing: each sequence says PASS"
          : "nothing that is playing",
    ],
    ["Frame", frameSource ? shortPlaceText(frameSource) : ""],
    ...losers.map((claim): Fact => ["Over", `${claim.state} from ${claimText(program, claim)}`]),
  ];
}
