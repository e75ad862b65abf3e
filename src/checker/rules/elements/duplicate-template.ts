import { quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";

export const duplicateTemplate: Rule = {
  name: "duplicate-template",
  level: "error",
  summary: "Two classes have a template of the same name.",
  details: "An element names its template and not the class, so a name must be unique across all classes.",
  inGame: "the component fails to compile",
  bad: 'COMPONENT.Templates = { ["2D"] = { Lamp = {} }, ["Projected"] = { Lamp = {} } }',
  good: 'COMPONENT.Templates = { ["2D"] = { Lamp = {} }, ["Projected"] = { Beam = {} } }',
  searches: [],
  causedBy: {},
  reads: ["parts"],
  *component({ parts }) {
    for (const { name, at } of parts.duplicates) {
      const first = parts.templates.get(name);
      yield {
        at,
        message: `the class ${first?.className} has a template ${quote(name)} too`,
        help: "rename one of them",
        related: first && [{ at: first.at, message: "the other one" }],
      };
    }
  },
};
