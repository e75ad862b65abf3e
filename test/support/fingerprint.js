import { Source } from "../../src/base/source.js";

/** Every value within reach of `root`, as lines that differ when anything has changed or has been swapped for a copy. */
function fingerprint(root, numbers = new Map()) {
  const lines = [];
  const paths = new Map([[root, "root"]]);
  for (const [object, path] of paths) {
    const parts = object instanceof Map || object instanceof Set ? [...object].flat() : object;
    for (const [key, value] of Object.entries(parts)) {
      const isObject = typeof value === "object" && value !== null;
      if (isObject && !numbers.has(value)) numbers.set(value, numbers.size);
      // A source and a syntax tree only note what they have worked out from the text.
      if (isObject && !paths.has(value) && !(value instanceof Source) && !("range" in value && "type" in value))
        paths.set(value, `${path}.${key}`.slice(-120));
      if (typeof value !== "function") lines.push(`${path}.${key} = ${isObject ? `#${numbers.get(value)}` : value}`);
    }
  }
  return lines;
}

/** Gives a function that lists what has changed within reach of `root` since now. */
export function watchForChanges(root) {
  const numbers = new Map();
  const before = new Set(fingerprint(root, numbers));
  return () => {
    const after = new Set(fingerprint(root, numbers));
    const only = (these, those) => [...these].filter((line) => !those.has(line));
    return [...only(before, after).map((line) => `- ${line}`), ...only(after, before).map((line) => `+ ${line}`)];
  };
}
