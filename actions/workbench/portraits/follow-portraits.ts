import { onFactsChange, readFacts } from "~lib/creators/fact-store";
import { logError } from "~lib/errors/log";
import { readAskedCreators } from "~lib/portraits/asked-creators";
import { notePortraits, usePortraits } from "~stores/workbench/portraits";

/** While a job runs, facts change ten times a second. */
const READ_DELAY_MS = 1000;

async function readPortraits(ids: Iterable<string>): Promise<void> {
  const stored = await readAskedCreators();
  const { asked: before } = usePortraits.getState();
  const added = [...stored].filter(([id, has]) => !before.has(id) || (has && !before.get(id)));
  const asked = added.length > 0 ? new Map([...before, ...added]) : before;
  if (asked !== before) usePortraits.setState({ asked });
  const wanted = [...ids].filter((id) => asked.has(id));
  if (wanted.length > 0) notePortraits([...(await readFacts(wanted))]);
}

/** Keeps what is known of these creators' portraits in the store, whichever tab learns it. */
export function followPortraits(ids: ReadonlySet<string>, signal: AbortSignal): void {
  const read = (some: Iterable<string>): void =>
    void readPortraits(some).catch((error: unknown) => logError("portraits", error));
  const changed = new Set<string>();
  read(ids);
  onFactsChange((all) => {
    const wasIdle = changed.size === 0;
    for (const id of all) if (ids.has(id)) changed.add(id);
    if (!wasIdle || changed.size === 0) return;
    setTimeout(() => {
      read([...changed]);
      changed.clear();
    }, READ_DELAY_MS);
  }, signal);
}
