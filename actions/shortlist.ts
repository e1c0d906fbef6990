import { explainError } from "~lib/errors/explain";
import { MEMBERSHIP_STAMP } from "~lib/library/announce";
import type { Candidate } from "~lib/library/shortlist";
import { ask, askTwice } from "~lib/messaging/ask";
import { followStamp } from "~lib/messaging/follow-stamp";
import { toRateResult } from "~lib/rates/state";
import { usableRows, type RowSet, type UsableRow } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { setOverview, useShortlists } from "~stores/shortlists";
import { notify } from "~stores/status";
import { commitDrafts, type View } from "~stores/view";

export async function refreshShortlists(): Promise<void> {
  const reply = await askTwice("readShortlists", {});
  if (reply) setOverview(reply);
}

/** Keeps the lists and the 已入选 marks in step with every other tab. */
export function followShortlists(signal: AbortSignal): void {
  followStamp(MEMBERSHIP_STAMP, () => void refreshShortlists(), signal);
}

export function toCandidate({ creator, period, rates, note, terms }: UsableRow): Candidate {
  return {
    creator,
    period,
    result: toRateResult(rates),
    own: { ...terms, note: note || undefined },
  };
}

export interface ShortlistDraft {
  members: Candidate[];
  withoutId: number;
  /** For the list, if it is a new one. */
  budgetFen?: number | undefined;
}

/** The ticked rows. Where none can be added, the user is told why. */
export function draftShortlist(view: View, set: RowSet): ShortlistDraft | undefined {
  if (!commitDrafts(view)) return undefined;
  const hasTicks = view.getState().ticks.size > 0;
  const rows = hasTicks ? rankingOf(view, set).chosen : [];
  // An id that is still to be looked up may be nobody's, and would stay nameless on the list.
  const known = rows.filter(({ creator, rates }) => creator.name || rates.status !== "loading");
  const { rows: usable, withoutId } = usableRows(known);
  if (usable.length > 0)
    return {
      members: usable.map(toCandidate),
      withoutId: withoutId + rows.length - known.length,
      budgetFen: view.getState().pickedFor,
    };
  const reason = rows.length > 0 ? "NoIds" : hasTicks ? "NoMatch" : "NoTicks";
  notify("warning", t(`shortlist${reason}`));
  return undefined;
}

/** Gives the cause where the creators were not stored. */
export async function addToShortlist(
  name: string,
  { members, budgetFen }: Omit<ShortlistDraft, "withoutId">,
): Promise<string | undefined> {
  try {
    const { added, present } = await ask("addToShortlist", { name, members, budgetFen });
    await refreshShortlists();
    useShortlists.setState({ lastAddition: { name } });
    const also = present > 0 ? t("shortlistPresent", { count: present }) : "";
    notify("success", t("shortlistAdded", { name, count: added }) + also);
    return undefined;
  } catch (error) {
    return t("writeFailed", { cause: explainError(error) });
  }
}
