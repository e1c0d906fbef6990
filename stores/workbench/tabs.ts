import { createStore } from "../create-store";
import { useStatus, type Notice } from "../status";
import { useView } from "../view";

export const TAB_NAMES = ["scans", "shortlists", "lookUp"] as const;
export type TabName = (typeof TAB_NAMES)[number];

type View = ReturnType<typeof useView.getState>;

interface TabsState {
  tab: TabName;
  /** Of the tabs not shown. A threshold or a tick set in one must not narrow another's export. */
  parked: Partial<Record<TabName, { view?: View; notice?: Notice }>>;
}

export const useTabs = createStore<TabsState>({ tab: "scans", parked: {} });

function park(tab: TabName, change: TabsState["parked"][TabName]): void {
  useTabs.setState(({ parked }) => ({
    parked: { ...parked, [tab]: { ...parked[tab], ...change } },
  }));
}

function changeView(tab: TabName, change: (view: View) => View): void {
  const { tab: shown, parked } = useTabs.getState();
  if (tab !== shown)
    return park(tab, { view: change(parked[tab]?.view ?? useView.getInitialState()) });
  // The choice of columns is the same everywhere.
  useView.setState((view) => ({ ...change(view), hiddenColumns: view.hiddenColumns }), true);
}

export function setNotice(tab: TabName, notice: Notice | undefined): void {
  if (tab === useTabs.getState().tab) useStatus.setState({ notice });
  else park(tab, { notice });
}

export function showTab(tab: TabName): void {
  park(useTabs.getState().tab, { view: useView.getState(), notice: useStatus.getState().notice });
  const { view = useView.getInitialState(), notice } = useTabs.getState().parked[tab] ?? {};
  useTabs.setState({ tab });
  changeView(tab, () => view);
  setNotice(tab, notice);
}

/** For other rows: no thresholds, no sort, no ticks and no notice. */
export function resetView(tab: TabName): void {
  changeView(tab, () => useView.getInitialState());
  setNotice(tab, undefined);
}

export function changeTicksIn(
  tab: TabName,
  change: (ticks: ReadonlySet<string>) => ReadonlySet<string>,
): void {
  changeView(tab, (view) => ({ ...view, ticks: change(view.ticks) }));
}

/** For work that may end after the user has gone to another tab. */
export function notifyIn(tab: TabName, tone: Notice["tone"], text: string): void {
  setNotice(tab, { tone, text });
}
