// Buttons with text, an icon or both.
import type { ComponentProps, JSX } from "preact";
import { Icon, type IconName } from "./icon.js";

type ButtonProps = ComponentProps<"button"> & { icon?: IconName };

export function Button({ icon, children, ...rest }: ButtonProps): JSX.Element {
  return (
    <button type="button" {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** The label is the button's tooltip, and its name for a screen reader. */
export function IconButton({ label, ...rest }: ButtonProps & { icon: IconName; label: string }): JSX.Element {
  return <Button class="icon-button" aria-label={label} title={label} {...rest} />;
}
