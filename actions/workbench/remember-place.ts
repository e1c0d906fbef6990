import * as v from "valibot";

import { onAbort } from "~lib/util/abort";
import { parseJson } from "~lib/util/json";
import { subscribeToStores } from "~stores/create-store";
import { useScans } from "~stores/workbench/scans";
import { useOpenList } from "~stores/workbench/shortlist";
import { showTab, TAB_NAMES, useTabs } from "~stores/workbench/tabs";

const KEY = "place";

const PlaceSchema = v.object({
  version: v.literal(1),
  tab: v.picklist(TAB_NAMES),
  opened: v.optional(v.object({ ids: v.array(v.string()), isMerged: v.boolean() })),
  listId: v.optional(v.string()),
});

function writePlace(): void {
  const place: v.InferOutput<typeof PlaceSchema> = {
    version: 1,
    tab: useTabs.getState().tab,
    opened: useScans.getState().opened,
    listId: useOpenList.getState().listId,
  };
  sessionStorage.setItem(KEY, JSON.stringify(place));
}

/** A reloaded or discarded tab comes back where it was. */
export function rememberPlace(signal: AbortSignal): void {
  const { success, output } = v.safeParse(
    PlaceSchema,
    parseJson(sessionStorage.getItem(KEY) ?? ""),
  );
  if (success) {
    showTab(output.tab);
    useScans.setState({ opened: output.opened });
    useOpenList.setState({ listId: output.listId });
  }
  onAbort(signal, subscribeToStores(writePlace));
}
