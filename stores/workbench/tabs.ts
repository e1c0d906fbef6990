import { createStore } from "../create-store";
import { useStatus, type Notice } from "../status";
import { createView, type View } from "../view";

export const TAB_NAMES = ["scans", "shortlists", "lookUp"] as const;
export type TabName = (typeof TAB_NAMES)[number];

export const VIEWS: Record<TabName, View> = {
  scans: createView(),
  shortlists: createView(),
  lookUp: createView(),
};

interface TabsState {
  tab: TabName;
  /** What the tabs that are not shown will say once they are. */
  notices: Partial<Record<TabName, Notice>>;
}

export const useTabs = createStore<TabsState>({ tab: "scans", notices: {} });

export function setNotice(tab: TabName, notice: Notice | undefined): void {
  if (tab === useTabs.getState().tab) useStatus.setState({ notice });
  else useTabs.setState(({ notices }) => ({ notices: { ...notices, [tab]: notice } }));
}

export function showTab(tab: TabName): void {
  const { tab: left, notices: before } = useTabs.getState();
  const notices = { ...before, [left]: useStatus.getState().notice };
  useTabs.setState({ tab, notices });
  setNotice(tab, notices[tab]);
}

/** For other rows: no thresholds, no sort, no ticks and no notice. */
export function resetView(tab: TabName): void {
  VIEWS[tab].setState(VIEWS[tab].getInitialState(), true);
  setNotice(tab, undefined);
}

export function changeTicksIn(
  tab: TabName,
  change: (ticks: ReadonlySet<string>) => ReadonlySet<string>,
): void {
  VIEWS[tab].setState(({ ticks }) => ({ ticks: change(ticks) }));
}

/** For work that may end after the user has gone to another tab. */
export function notifyIn(tab: TabName, tone: Notice["tone"], text: string): void {
  setNotice(tab, { tone, text });
}
