// A button that opens a short list of actions.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, IconButton } from "./button.js";
import type { IconName } from "./icon.js";
import { keyListener, placeAfter } from "./keys.js";

export interface MenuItem {
  text: string;
  icon: IconName;
  run: () => void;
}

const MARGIN = 4;

export function Menu({ label, items }: { label: string; items: MenuItem[] }): JSX.Element {
  const [id, list] = [useId(), useRef<HTMLDivElement>(null)];
  const [isOpen, setOpen] = useState(false);
  const buttons = (): HTMLElement[] => [...(list.current?.querySelectorAll("button") ?? [])];
  useLayoutEffect(() => {
    const [menu, anchor] = [list.current, list.current?.previousElementSibling?.getBoundingClientRect()];
    if (!isOpen || !menu || !anchor) return;
    const fitsBelow = anchor.bottom + menu.offsetHeight + MARGIN < innerHeight;
    menu.style.top = `${fitsBelow ? anchor.bottom : Math.max(anchor.top - menu.offsetHeight, MARGIN)}px`;
    menu.style.left = `${Math.max(anchor.right - menu.offsetWidth, MARGIN)}px`;
    buttons()[0]?.focus();
  }, [isOpen]);
  const moveFocus = keyListener((key) => {
    const all = buttons();
    const next = placeAfter(key, all.indexOf(document.activeElement as HTMLElement), all.length);
    all[next ?? -1]?.focus();
    return next !== undefined;
  });
  const choose = ({ run }: MenuItem): void => {
    list.current?.hidePopover();
    run();
  };
  return (
    <>
      <IconButton icon="more" label={label} popovertarget={id} aria-haspopup="menu" aria-expanded={isOpen} />
      <div
        ref={list}
        id={id}
        class="menu"
        role="menu"
        popover="auto"
        onKeyDown={moveFocus}
        onToggle={({ currentTarget }) => setOpen(currentTarget.matches(":popover-open"))}
      >
        {isOpen &&
          items.map((item) => (
            <Button key={item.text} role="menuitem" icon={item.icon} onClick={() => choose(item)}>
              {item.text}
            </Button>
          ))}
      </div>
    </>
  );
}
