import type { Problem } from "../../../diagnostics/problem.js";
import { lowerCase, quote } from "../../../base/text.js";
import type { Name } from "../../../resolver/component.js";
import type { Rule } from "../../rule.js";

/** Reports each repeated name, and points at its first use. */
function* repeats(names: readonly Name[], describe: (name: string) => Omit<Problem, "at">): Generator<Problem> {
  const firsts = new Map<string, Name>();
  for (const current of names) {
    const first = firsts.get(current.name);
    if (first)
      yield { at: current.at, ...describe(current.name), related: [{ at: first.at, message: "the other one" }] };
    else firsts.set(current.name, current);
  }
}

export const duplicateTone: Rule = {
  name: "duplicate-tone",
  level: "warning",
  summary: "Two sounds of a siren have the same button, or the same name.",
  details: `A button plays one sound, and which of the two gets it is left to chance. Names that differ only in capital
    letters are the same name to a vehicle that asks for "siren/sound".`,
  inGame: "only one of them plays, and it may be either",
  bad: `Photon2.RegisterSiren( { Name = "horn", Sounds = {
  WAIL = { Sound = "example/wail.wav", Default = "T1" },
  YELP = { Sound = "example/yelp.wav", Default = "T1" } } } )`,
  good: `Photon2.RegisterSiren( { Name = "horn", Sounds = {
  WAIL = { Sound = "example/wail.wav", Default = "T1" },
  YELP = { Sound = "example/yelp.wav", Default = "T2" } } } )`,
  causedBy: {},
  *siren({ sounds, listsTones }) {
    yield* repeats(listsTones ? [] : sounds.flatMap(({ button }) => button ?? []), (name) => ({
      message: `another sound of this siren also has the button ${quote(name)}`,
      help: "give one of them a free button, or no Default",
    }));
    yield* repeats(
      sounds.map(({ name, at }) => ({ name: lowerCase(name), at })),
      (name) => ({ message: `another sound of this siren is also called ${quote(name)}`, help: "rename one of them" }),
    );
  },
};
