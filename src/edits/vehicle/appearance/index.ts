// The handlers of the requests that change how an entry or the car looks and sounds.
import { bodyGroupHandler, skinHandler, subMaterialHandler } from "./car-handlers.js";
import { componentOptionHandler, phaseHandler, stateHandler } from "./entry-handlers.js";
import { sirenHandler } from "./siren-handler.js";

export const APPEARANCE_HANDLERS = {
  state: stateHandler,
  phase: phaseHandler,
  "component-option": componentOptionHandler,
  "sub-material": subMaterialHandler,
  skin: skinHandler,
  "body-group": bodyGroupHandler,
  siren: sirenHandler,
};
