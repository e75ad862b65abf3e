import type { Rule } from "../../rule.js";
import { noSuch } from "../../problems.js";

export const unknownTemplate: Rule = {
  name: "unknown-template",
  level: "error",
  summary: "An element names a template that does not exist.",
  details: `The first value of an element is the name of an entry of Templates. A leading minus sign is not part of
    the name.`,
  inGame: "the component fails to compile",
  bad: 'COMPONENT.Elements = { { "Lmap" }, { "Lamp" } }',
  good: 'COMPONENT.Elements = { { "Lamp" }, { "Lamp" } }',
  searches: ["Templates/*"],
  causedBy: { misspeltSections: ["Templates"], emptySection: ({ parts }) => parts.templates.size === 0, oddName: true },
  groupsRepeats: true,
  reads: ["parts"],
  *component({ parts }) {
    for (const { templateName, template } of parts.elements.values()) {
      if (templateName && !template) yield noSuch("template", templateName, parts.templates.keys());
    }
  },
};
