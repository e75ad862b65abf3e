import { ranCompletely } from "../../../loader/library-file.js";
import { sirenNumberOf } from "../../../resolver/sirens.js";
import type { Rule } from "../../rule.js";

export const speakerWithoutSiren: Rule = {
  name: "speaker-without-siren",
  level: "error",
  summary: "A speaker picks a siren by number, on a vehicle that lists none.",
  details: `Siren = 1 on a speaker stands for the first siren in VEHICLE.Siren. Without that list, Photon 2 fails as it
    fits the speaker. A number past the end of the list is an unknown-siren.`,
  inGame: "an error is raised when the speaker spawns",
  bad: `Photon2.RegisterComponent( { Name = "speaker", Base = "parent", Class = "Siren" } )
VEHICLE.Components = { { Component = "speaker", Siren = 1 } }`,
  good: `Photon2.RegisterComponent( { Name = "speaker", Base = "parent", Class = "Siren" } )
VEHICLE.Siren = { "whelen_epsilon" }
VEHICLE.Components = { { Component = "speaker", Siren = 1 } }`,
  causedBy: {},
  groupsRepeats: true,
  *entry({ entry, component, vehicle: { sirens, declaration } }) {
    const picked = component && sirenNumberOf(component);
    if (entry.kind !== "Components" || picked === undefined || sirens.length > 0 || !ranCompletely(declaration.file))
      return;
    yield {
      at: (entry.siren ?? entry.component ?? entry).at,
      message: `this speaker plays the vehicle's siren ${picked}, and the vehicle has no list of sirens`,
      help: 'add one, as in VEHICLE.Siren = { "whelen_epsilon" }',
    };
  },
};
