import type { Rule } from "../../rule.js";

export const shadowsLibrary: Rule = {
  name: "shadows-library",
  level: "warning",
  summary: "A file has the same path as a different file of Photon 2 or of another library.",
  details: `The game lays all addons over each other, so of two files with one path it sees only one, and which one depends
    on how each addon was installed. To change a component of another addon, give your file a name of its own
    and name that component as its Base.`,
  inGame: "only one of the two files is loaded, so either yours does nothing or everyone's vehicles get yours",
  bad: "-- lua/photon-v2/library/components/their_bar.lua",
  good: "-- lua/photon-v2/library/components/my_bar.lua",
  causedBy: {},
  *file({ source }, addon) {
    const other = addon.isLoaded(source) ? addon.shadowedBy(source) : undefined;
    if (!other) return;
    yield {
      at: source.top,
      message: "a library has another file with the same path, and the game loads only one of them",
      help: "rename this file",
      related: [{ at: other.top, message: "the other file" }],
    };
  },
};
