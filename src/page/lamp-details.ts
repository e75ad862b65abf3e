// The panel that describes the pinned lamp and the sequence that currently sets it.
import { PASS } from "../photon/classes.js";
import type { LampId } from "../playback/render-state.js";
import type { Claim } from "../playback/player.js";
import type { AssemblyPlayer } from "../playback/assembly-player.js";
import type { LightProgram } from "../playback/light-program.js";
import { button, fill, html, set } from "./dom.js";
import { mountText, shortPlaceText } from "./notes.js";
import { programOf } from "./view.js";

type Fact = [name: string, value: string];

const HINT = "Click a lamp to see what sets it, or use the arrow keys on the chart.";

function claimText({ segments }: LightProgram, { channel, mode, segment, sequence, frame, setBy }: Claim): string {
  const input = channel === undefined ? "" : `${channel} ${mode}, `;
  const from = setBy === frame ? "" : ` (its state is from frame ${setBy})`;
  return `${input}segment ${segments[segment]?.name}, sequence ${segments[segment]?.sequences[sequence]?.name}, frame ${frame}${from}`;
}

function factsOf(player: AssemblyPlayer, lamp: LampId): Fact[] {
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
    ([group, options]) => `${program.bodyGroups[group]?.name} = ${options.join(" or ")}`,
  );
  const facts: Fact[] = [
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
  return facts.filter(([, value]) => value !== "");
}

export class LampDetails {
  readonly element: HTMLElement;
  private readonly facts = html("div", { id: "details" });
  private shown: string | undefined;

  constructor(onUnpin: () => void) {
    const heading = html(
      "div",
      { class: "heading" },
      html("h2", {}, "Pinned lamp"),
      button("Unpin", onUnpin, { id: "unpin" }),
    );
    this.element = html("section", { class: "pinned" }, heading, this.facts);
  }

  draw(player: AssemblyPlayer, lamp: LampId | undefined): void {
    const facts = lamp ? factsOf(player, lamp) : [];
    if (String(facts) === this.shown) return;
    this.shown = String(facts);
    set(this.element, { "data-empty": facts.length === 0 });
    const rows = facts.flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]);
    fill(this.facts, facts.length > 0 ? html("dl", {}, rows) : html("p", {}, HINT));
  }
}
