// The rules about vehicles and their equipment.
import type { Rule } from "../../rule.js";
import { duplicateEntry } from "./duplicate-entry.js";
import { incompleteVehicle } from "./incomplete-vehicle.js";
import { replacedBones } from "./replaced-bones.js";
import { unknownEntry } from "./unknown-entry.js";
import { unknownSchemaChannel } from "./unknown-schema-channel.js";
import { unknownSiren } from "./unknown-siren.js";
import { unknownVehicleMaterial } from "./unknown-vehicle-material.js";
import { unreachableEquipment } from "./unreachable-equipment.js";

export const VEHICLE_RULES: Rule[] = [
  duplicateEntry,
  incompleteVehicle,
  replacedBones,
  unknownEntry,
  unknownSchemaChannel,
  unknownSiren,
  unknownVehicleMaterial,
  unreachableEquipment,
];
