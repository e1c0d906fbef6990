import type { Period } from "~lib/rates/types";
import type { Endpoint } from "~lib/xingtu/rates-api";
import type { SiteResponse } from "~lib/xingtu/site-response";
import type { Exchange } from "~lib/xingtu/tap/protocol";

export const BUNDLE_FORMAT = "sces-diagnostics";
export const BUNDLE_VERSION = 1;

export interface PageElement {
  tag: string;
  attributes: Record<string, string>;
  /** An index into the page's `styles`. */
  style: number;
  /** Left, top, width and height. */
  box: number[];
  children: (PageElement | string)[];
}

export interface PageCopy {
  path: string;
  viewport: { width: number; height: number };
  body: PageElement;
  /** Declarations that differ from the initial or inherited value. */
  styles: string[];
  /** The page had more elements than are copied. */
  isCut: boolean;
}

export type ListRecord = Pick<
  Exchange,
  "phase" | "requestBody" | "startedAt" | "endedAt" | "response"
>;

export interface RatesRecord {
  endpoint: Endpoint;
  authorId: string;
  period: Period;
  via: "worker" | "tab";
  response: SiteResponse;
}

/** The file that 导出诊断包 saves. */
export interface Bundle {
  format: typeof BUNDLE_FORMAT;
  version: typeof BUNDLE_VERSION;
  /** The self-check's report at the time. */
  report: object;
  page: PageCopy;
  lists: ListRecord[];
  /** The file calls the period `window`. */
  rates: (Omit<RatesRecord, "period"> & { window: Period })[];
}
