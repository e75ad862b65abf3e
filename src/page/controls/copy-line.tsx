// A line of code with a button that copies it.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { IconButton } from "./button.js";

export function CopyLine({ label, text }: { label: string; text: string }): JSX.Element {
  const [copied, setCopied] = useState<string>();
  const code = useRef<HTMLElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // A browser may keep the clipboard from the page. The user can then copy the selected text.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  };
  const isCopied = copied === text;
  return (
    <div class="copy-line">
      <small>{label}</small>
      <code ref={code}>{text}</code>
      <IconButton icon={isCopied ? "check" : "copy"} label={isCopied ? "Copied" : "Copy"} onClick={() => void copy()} />
    </div>
  );
}
