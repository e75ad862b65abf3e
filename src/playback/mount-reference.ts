// How a request for an edit names a piece of equipment.

/** A component entry or a prop, by its `index` in the JSON of `build` and of a layout. */
export type MountReference = { entry: number; prop?: undefined } | { prop: number; entry?: undefined };
