// The sounds of a preview as plain data: the recordings, and how the states of Sound elements play them.

/** A sound file as the page gets it. `data` is in base64. */
export type SceneSound = { path: string; data: string } & (
  | {
      /** The samples of a .wav file, with the channels interleaved. */
      kind: "samples";
      /** "pcm16" has two bytes for a sample, the low one first. "mulaw" has one, for a page that is short of room. */
      encoding: "pcm16" | "mulaw";
      channels: number;
      /** Samples in a second. */
      rate: number;
      /** The sound goes back to this sample whenever it reaches its end. Absent for a sound that plays once. */
      loopStart?: number;
    }
  /** An .mp3 or .ogg file, which the browser decodes. It plays once. */
  | { kind: "compressed" }
);

/** How a state plays its element's sound. */
export interface SoundStyle {
  /** From 0 to 1. */
  volume: number;
  /** The speed of playing, where 1 is as recorded. */
  pitch: number;
  /** The seconds that a sound which is already playing takes to reach this volume, and this pitch. */
  volumeSeconds: number;
  pitchSeconds: number;
}

/** The recording that one Sound element of a mount plays. */
export interface ElementSound {
  /** The element's `index`. */
  element: number;
  /** An id in `PreviewData.sounds`. */
  sound: number;
}

/** A sound that is playing at one point in time. */
export interface PlayingSound extends SoundStyle {
  /** Names the element that plays it. A sound that keeps its key from one frame to the next plays on unbroken. */
  key: string;
  /** An id in `PreviewData.sounds`. */
  sound: number;
  /** The time at which the element last began to play. A later time than before starts the sound again. */
  startedAt: number;
}
