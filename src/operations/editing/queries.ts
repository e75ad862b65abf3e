// The handler of each query that an editing page can make.
import type { QueryHandlers } from "./query-handler.js";

export const QUERIES: QueryHandlers = {};
