import { filesIn } from "./files.js";

export const RECORD = ".photonc-copies.json";

/** Every file below a folder except the records of outputs. */
export const outputsIn = (root) =>
  Object.fromEntries(Object.entries(filesIn(root)).filter(([path]) => !path.endsWith(RECORD)));
