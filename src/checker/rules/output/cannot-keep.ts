import type { Rule } from "../../rule.js";

export const cannotKeep: Rule = {
  name: "cannot-keep",
  level: "error",
  summary: "build --format lua cannot write something again without changing what the file does.",
  details: `Only the build command reports this. A statement that acts on the game is kept word for word, and data is
    replaced by its result. A statement that does both under a condition such as CLIENT fits neither way.`,
  bad: `if CLIENT then
  COMPONENT.Title = "My lightbar"
  hook.Add( "InitPostEntity", "MyBar", function() end )
end`,
  good: `COMPONENT.Title = "My lightbar"
if CLIENT then hook.Add( "InitPostEntity", "MyBar", function() end ) end`,
  causedBy: {},
};
