export type { LibraryProblem } from "./options.js";
