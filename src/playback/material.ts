// How surfaces are drawn, as plain data.

/** How a material is drawn. The preview shades models in grey, so it needs no more detail than this. */
export type Surface = "solid" | "glass" | "hidden";
