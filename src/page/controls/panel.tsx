// A titled part of a sidebar that the user can fold.
import type { ComponentChildren, JSX } from "preact";

interface PanelProps {
  title: string;
  children: ComponentChildren;
  id?: string;
  startsFolded?: boolean;
  /** A number to show beside the title. */
  count?: number;
  /** A button at the right of the title, shown while the panel is open. */
  action?: ComponentChildren;
}

export function Panel({ title, children, id, startsFolded, count, action }: PanelProps): JSX.Element {
  return (
    <details class="panel" id={id} open={!startsFolded}>
      <summary>
        <h2>{title}</h2>
        {count !== undefined && <span class="count">{count}</span>}
      </summary>
      {action && <div class="panel-action">{action}</div>}
      <div class="panel-body">{children}</div>
    </details>
  );
}
