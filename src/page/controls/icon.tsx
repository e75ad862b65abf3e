// The page's icons, as strokes on a grid of 16 by 16.
import type { JSX } from "preact";

const SPEAKER = "M2 6h2.5L8 3v10L4.5 10H2z";
const PATHS = {
  play: "M4.5 2.5v11l9-5.5z",
  pause: "M4 3h2v10H4zM10 3h2v10h-2z",
  back: "M4 3.5v9M12 3.5v9L6 8z",
  step: "M12 3.5v9M4 3.5v9L10 8z",
  left: "M10 3.5 5.5 8l4.5 4.5",
  right: "M6 3.5 10.5 8 6 12.5",
  close: "m4 4 8 8M12 4l-8 8",
  chart: "M2 4h5M10 4h4M5 8h6M2 12h3M8 12h6",
  copy: "M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1",
  check: "m3 8.5 3.5 3.5L13 4.5",
  warning: "M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.1",
  day: "M8 5.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
  night: "M13.5 9.7A6 6 0 1 1 6.3 2.5a5 5 0 0 0 7.2 7.2",
  sound: `${SPEAKER}M10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8`,
  muted: `${SPEAKER}M11 6l4 4M15 6l-4 4`,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
