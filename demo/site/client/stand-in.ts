export interface Shown {
  /** 0 while no list has been drawn. */
  page: number;
  keyword: string;
  ids: string[];
}

/** The page's own account of itself, for tests to compare with. */
export interface StandIn {
  shown: Shown;
  /** How many list replies have been drawn since the page was loaded. */
  listsDrawn: number;
  /** The rates response that the detail page last received, as text. */
  detailBody: string | undefined;
  navigate(path: string): void;
  showCaptcha(): void;
  hideCaptcha(): void;
}

export const NOTHING_SHOWN: Shown = { page: 0, keyword: "", ids: [] };

declare global {
  interface Window {
    standIn: StandIn;
  }
}
