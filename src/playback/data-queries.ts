// The data that an editing page can ask its host for. src/operations/editing/queries.ts has the handlers.

/** Each query's name, with its `params` and its `result`. Both are plain JSON. */
export interface DataQueries {}
