// A place in a file. It leads to its line where the host has a text editor.
import type { JSX } from "preact";
import type { SourceLine } from "../../../playback/light-program.js";
import { Button } from "../../controls/button.js";
import { placeText, shortPlaceText } from "../../labels.js";
import { editingStatus, goTo } from "../client.js";

export function SourceLink({ source }: { source: SourceLine }): JSX.Element {
  if (!editingStatus.value?.canOpen)
    return (
      <code class="source" title={placeText(source)}>
        {shortPlaceText(source)}
      </code>
    );
  return (
    <Button class="source" title={`Go to ${placeText(source)}`} onClick={() => goTo(source)}>
      {shortPlaceText(source)}
    </Button>
  );
}
