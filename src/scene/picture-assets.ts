// The pictures of 2D lamps are textures like any other.
export { addTexture as loadPicture } from "./textures.js";
