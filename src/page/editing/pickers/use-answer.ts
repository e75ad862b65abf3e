// Keeps the host's answer to a query up to date for a picker.
import { useEffect, useState } from "preact/hooks";
import type { DataQueries } from "../../../playback/data-queries.js";
import type { CallResult } from "../../../playback/editing-messages.js";
import { data, settings } from "../../state.js";
import { ask } from "../client.js";

/** Asks again when the files, the shown options or the parameters change. The last answer stays until the next comes. */
export function useAnswer<Name extends keyof DataQueries>(
  name: Name,
  params: DataQueries[Name]["params"],
): CallResult<DataQueries[Name]["result"]> | undefined {
  const [answer, setAnswer] = useState<CallResult<DataQueries[Name]["result"]>>();
  useEffect(() => {
    let isCurrent = true;
    void ask(name, params).then((result) => isCurrent && setAnswer(result));
    return () => void (isCurrent = false);
  }, [JSON.stringify(params), data.value, settings.value.selections.join()]);
  return answer;
}
