import type { Rule } from "../../rule.js";
import { faultsOf } from "../../usage.js";

export const brokenFeature: Rule = {
  name: "broken-feature",
  level: "error",
  summary: "A feature needs a channel or a mode that the component lacks.",
  details: `AutomaticHeadlights copies the modes of Vehicle.Lights. ParkMode and NightParkMode copy one mode, by
    default MODE2 and MODE3 of Emergency.Warning. A missing channel is an error, and a missing mode a
    warning.`,
  inGame: "the component fails to compile",
  bad: "COMPONENT.Features = { AutomaticHeadlights = true }",
  good: `COMPONENT.Features = { AutomaticHeadlights = true }
COMPONENT.Inputs = { ["Vehicle.Lights"] = { HEADLIGHTS = { Bar = "FLASH" } } }`,
  searches: ["**"],
  causedBy: {},
  component: (component) => faultsOf(component, "feature"),
};
