// The input channels of Photon 2: their priorities, and the modes that its own controls send.

export const TICKS_PER_SECOND = 24;

const TONES = ["T1", "T2", "T3", "T4", "T5", "T6", "T7", "T8"];

export interface ChannelFacts {
  priority: number;
  modes: readonly string[];
}

export const CHANNELS: ReadonlyMap<string, ChannelFacts> = new Map(
  (
    [
      ["#DEBUG", 9999, ["ON"]],
      ["Emergency.Cut", 170, ["FRONT", "REAR"]],
      ["Emergency.Illuminate", 160, []],
      ["Emergency.SceneForward", 150, ["ON", "FLOOD"]],
      ["Emergency.SceneLeft", 140, ["ON"]],
      ["Emergency.SceneRight", 130, ["ON"]],
      ["Vehicle.Signal", 120, ["LEFT", "RIGHT", "HAZARD"]],
      ["Vehicle.Brake", 110, ["BRAKE"]],
      ["Vehicle.Engine", 100, ["ON"]],
      ["Vehicle.Transmission", 90, ["PARK", "DRIVE", "REVERSE"]],
      ["Emergency.Directional", 80, ["LEFT", "RIGHT", "CENOUT"]],
      ["Emergency.Auxiliary", 70, ["MODE1", "MODE2"]],
      ["Emergency.Siren2Override", 61, []],
      ["Emergency.SirenOverride", 60, ["AIR", "MAN"]],
      ["Emergency.Siren2", 51, TONES],
      ["Emergency.Siren", 50, TONES],
      ["Emergency.Warning", 40, ["MODE1", "MODE2", "MODE3"]],
      ["Emergency.Message", 35, []],
      ["Emergency.Marker", 30, ["ON"]],
      ["Vehicle.HighBeam", 20, []],
      ["Vehicle.Lights", 10, ["AUTO", "PARKING", "HEADLIGHTS"]],
      ["Vehicle.Ambient", 0, ["DARK"]],
    ] as const
  ).map(([name, priority, modes]) => [name, { priority, modes }]),
);

/** The channels that a vehicle sets to OFF as it spawns. Any other channel has no mode at all until one is sent. */
export const PRESET_CHANNELS: readonly string[] = [
  ..."Auxiliary Cut Directional Illuminate Marker SceneForward SceneLeft SceneRear SceneRight Siren Siren2 Siren2Override SirenOverride Warning"
    .split(" ")
    .map((name) => `Emergency.${name}`),
  ..."Ambient Brake Engine HighBeam Lights Signal Transmission".split(" ").map((name) => `Vehicle.${name}`),
];

/** The channels that stock commands step through, so that a vehicle's Schema can add modes to them. */
export const CYCLED_CHANNELS = ["Emergency.Warning", "Emergency.Directional", "Emergency.Siren"];

interface ChannelLabels {
  label?: string;
  modes: Readonly<Record<string, string>>;
}

/** The heading of each channel in the schema that every vehicle starts with, and the label of each of its modes. */
export const DEFAULT_LABELS: ReadonlyMap<string, ChannelLabels> = new Map(
  Object.entries<ChannelLabels>({
    "Emergency.Warning": { label: "PRIMARY", modes: { MODE1: "STAGE 1", MODE2: "STAGE 2", MODE3: "STAGE 3" } },
    "Emergency.Directional": { label: "ADVISOR", modes: { LEFT: "LEFT", CENOUT: "CTR/OUT", RIGHT: "RIGHT" } },
    "Emergency.Marker": { label: "CRZ", modes: { CRUISE: "CRZ" } },
    "Emergency.Auxiliary": { label: "AUX", modes: { MODE1: "RED", MODE2: "WHI" } },
    "Emergency.Siren": { label: "SIREN", modes: {} },
    "Emergency.Message": { label: "MSG", modes: {} },
    // Photon 2's heading for this channel is "OFF". It is left out, since the preview uses headings to name switches.
    "Vehicle.Lights": { modes: { PARKING: "PRK", HEADLIGHTS: "HDL" } },
    "Emergency.Cut": { label: "CUT", modes: { FRONT: "FRO", REAR: "REA" } },
  }),
);

/** The modes of each channel in the default schema. On any other channel, a cycling command reaches every mode. */
export const DEFAULT_SCHEMA: ReadonlyMap<string, readonly string[]> = new Map(
  [...DEFAULT_LABELS].map(([channel, { modes }]) => [channel, Object.keys(modes)]),
);
