import { quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";
import { unused } from "../../problems.js";

export const unusedTemplate: Rule = {
  name: "unused-template",
  level: "off",
  summary: "No element uses a template.",
  details: "Off by default, because a child or a vehicle may use what a component leaves unused.",
  bad: 'COMPONENT.Templates["2D"].Spare = { Width = 2 }',
  good: `COMPONENT.Templates["2D"].Spare = { Width = 2 }
COMPONENT.Elements[2][1] = "Spare"`,
  searches: ["**"],
  causedBy: {},
  reads: ["parts"],
  *component({ parts }) {
    const used = new Set([...parts.elements.values()].map(({ template }) => template));
    for (const template of parts.templates.values()) {
      if (template.className && !used.has(template))
        yield unused(template.at, `no element uses the template ${quote(template.name)}`);
    }
  },
};
