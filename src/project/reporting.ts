export { isJudgedBy, newFindingsOf, reportOf } from "./diagnostics.js";
