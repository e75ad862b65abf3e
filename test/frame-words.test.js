import { expect, test } from "vitest";
import { Source } from "../src/base/source.js";
import { readWords, stateNameIn } from "../src/resolver/words.js";

function read(text, syntax, isBeingTyped) {
  const source = new Source("frame.lua", `"${text}"`);
  return readWords(text, source.span(0, text.length + 2), syntax, isBeingTyped);
}
const inFile = ({ at }) => at.source.text.slice(at.start, at.end);
const parts = (words) => words.map(({ target, states }) => [target && inFile(target), ...states.map(inFile)]);

test("each part of a frame's word has its own place", () => {
  expect(parts(read("[R/B] 1 LEFT:W 2:", "frame"))).toEqual([[undefined, "R/B"], ["1"], ["LEFT", "W"], ["2", ""]]);
});

test("a StateMap has several states in a bracket, and none after a colon", () => {
  expect(parts(read("[R/B] A:B", "map"))).toEqual([[undefined, "R", "B"], ["A:B"]]);
});

test("an open bracket loses its last character unless it is being typed", () => {
  expect(parts(read("[RED", "frame"))).toEqual([[undefined, "RE"]]);
  expect(parts(read("[RED", "frame", true))).toEqual([[undefined, "RED"]]);
});

test("the name of a generated state has its own place", () => {
  expect(inFile(stateNameIn(read("1:~(2,4)R*0.5", "frame")[0].states[0]))).toBe("R");
});
