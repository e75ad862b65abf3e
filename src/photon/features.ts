// What each entry of `Features` adds to a component.

export interface FeatureOutput {
  Mode: string;
  Conditions: Record<string, string[]>;
}

export interface FeatureChannel {
  channel: string;
  priority: number;
  outputs: FeatureOutput[];
}

const PARKED = { "Vehicle.Transmission": ["PARK"], "Emergency.Warning": ["MODE3"] };
const AFTER_DARK = { "Vehicle.Ambient": ["DARK"], "Vehicle.Lights": ["AUTO"] };

/** While parked, each feature plays a copy of the mode `source`, unless its value names another channel and mode. */
export const PARK_FEATURES: Record<string, FeatureChannel & { source: [string, string] }> = {
  ParkMode: {
    channel: "Emergency.ParkedWarning",
    priority: 45,
    outputs: [{ Mode: "MODE3", Conditions: PARKED }],
    source: ["Emergency.Warning", "MODE2"],
  },
  NightParkMode: {
    channel: "Emergency.NightParkedWarning",
    priority: 46,
    outputs: [{ Mode: "MODE3", Conditions: { ...PARKED, "Vehicle.Ambient": ["DARK"] } }],
    source: ["Emergency.Warning", "MODE3"],
  },
};

/** Each output of this feature plays a copy of the mode of the same name on the channel `source`. */
export const AUTOMATIC_HEADLIGHTS: FeatureChannel & { source: string } = {
  channel: "Vehicle.AutomaticLighting",
  priority: 21,
  outputs: [
    { Mode: "HEADLIGHTS", Conditions: AFTER_DARK },
    { Mode: "PARKING", Conditions: { ...AFTER_DARK, "Vehicle.Engine": ["ON"], "Vehicle.Transmission": ["PARK"] } },
    { Mode: "DRL", Conditions: { "Vehicle.Transmission": ["DRIVE", "REVERSE"], "Vehicle.Lights": ["AUTO"] } },
  ],
  source: "Vehicle.Lights",
};

/** The feature that gives a channel its priority, if one does. */
export function featureOfChannel(channel: string): string | undefined {
  if (channel === AUTOMATIC_HEADLIGHTS.channel) return "AutomaticHeadlights";
  return Object.keys(PARK_FEATURES).find((name) => PARK_FEATURES[name]?.channel === channel);
}
