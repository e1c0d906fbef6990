import type { TickChange } from "~lib/library/saved-scan";
import { followStamp } from "~lib/messaging/follow-stamp";
import { TICKS_STAMP } from "~lib/messaging/stamp";
import { onAbort } from "~lib/util/abort";
import type { View } from "~stores/view";

interface TickStorage {
  /** Stores the changes and gives all ticks; `undefined` where there is nowhere to store them. */
  exchange: (changes: TickChange[]) => Promise<string[] | undefined>;
  onUnsaved: (error: unknown) => void;
}

export interface TickFollower {
  restored: Promise<void> | undefined;
  /** For when a scan has been saved, or has grown. */
  sync: () => Promise<void>;
}

function difference(before: ReadonlySet<string>, after: ReadonlySet<string>): TickChange[] {
  return [...before, ...after]
    .filter((key) => before.has(key) !== after.has(key))
    .map((key) => [key, after.has(key)]);
}

/**
 * Keeps a view's ticks, which start empty, in step with a search's stored ones and so with every
 * other tab.
 */
export function followTicks(
  view: View,
  { exchange, onUnsaved }: TickStorage,
  signal: AbortSignal,
): TickFollower {
  let known: ReadonlySet<string> = new Set();
  let unsaved: TickChange[] = [];
  let latest: Promise<void> | undefined;

  function show(stored: string[]): void {
    const ticks = new Set(stored);
    if (difference(known, ticks).length === 0) return;
    known = ticks;
    view.setState({ ticks });
  }

  function sync(): Promise<void> {
    const sent = unsaved;
    const done: Promise<void> = exchange(sent).then(
      (stored) => {
        if (signal.aborted) return;
        const saved = new Set(sent);
        if (stored) unsaved = unsaved.filter((change) => !saved.has(change));
        // They are stored once a scan is.
        else unsaved = difference(new Set(), known);
        // An earlier reply lacks what was ticked since.
        if (done !== latest) return latest;
        if (stored) show(stored);
      },
      (error: unknown) => void (sent.length > 0 && onUnsaved(error)),
    );
    return (latest = done);
  }

  const unsubscribe = view.subscribe(({ ticks }) => {
    if (ticks === known) return;
    const changes = difference(known, ticks);
    known = ticks;
    unsaved = [...unsaved, ...changes];
    if (changes.length > 0) void sync();
  });
  onAbort(signal, unsubscribe);
  followStamp(TICKS_STAMP, () => void sync(), signal);
  return { restored: latest, sync };
}
