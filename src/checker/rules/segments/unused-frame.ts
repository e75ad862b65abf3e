import { quote } from "../../../base/text.js";
import { framesOf } from "../../../resolver/segments.js";
import type { Rule } from "../../rule.js";
import { unused } from "../../problems.js";

export const unusedFrame: Rule = {
  name: "unused-frame",
  level: "off",
  summary: "No sequence names a frame.",
  details: "Off by default, because a child or a vehicle may use what a component leaves unused.",
  bad: 'COMPONENT.Segments.Bar.Frames[3] = "[W] BOTH"',
  good: `COMPONENT.Segments.Bar.Frames[3] = "[W] BOTH"
table.insert( COMPONENT.Segments.Bar.Sequences.FLASH, 3 )`,
  searches: ["**"],
  causedBy: {},
  reads: ["segments"],
  *component({ segments }) {
    for (const segment of segments.values()) {
      const used = new Set(
        [...(segment.sequences?.values() ?? [])].flatMap((sequence) => [...framesOf(segment, sequence)]),
      );
      for (const frame of segment.frames?.slice(1) ?? []) {
        if (!used.has(frame))
          yield unused(frame.at, `no sequence of ${quote(segment.name)} names frame ${frame.index}`);
      }
    }
  },
};
