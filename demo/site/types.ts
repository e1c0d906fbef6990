import type { IncomingHttpHeaders } from "node:http";
import type { Bundle } from "../../lib/diagnostics/format";
import type { Switches } from "./switches";

export interface DouyinAccount {
  /** The Douyin number that the creator chose. Empty where they chose none. */
  uniqueId: string;
  /** The Douyin number that they were given. */
  shortId: string;
  secUid: string;
}

export interface Creator {
  id: string;
  name: string;
  /** The rest of `attribute_datas`. */
  attributes: Record<string, string>;
  /** What only the profile tells. The Douyin UID is `core_user_id` in `attributes`. */
  douyin?: DouyinAccount;
  /** No search by nickname, number or id finds them, although the other endpoints know them. */
  isUnlisted?: boolean;
  /** The site has neither an audience nor videos for them. */
  lacksPortrait?: boolean;
  /** Whether the logged-in advertiser has worked with them. Undefined leaves the key out. */
  cooperated?: boolean;
  /** The 30-day rates, as sent. Undefined leaves the key out. */
  single?: string | number;
  personal?: string | number;
  single90?: string | number;
  personal90?: string | number;
  /** When the key is present, sent in `authors` in place of the entry. The row is still drawn. */
  rawEntry?: unknown;
}

/** What is left out stays. `price` is the 21-60s price, and the CPM follows it. */
export type CreatorChange = Partial<Omit<Creator, "id">> & { price?: number };

export interface SiteOptions {
  /** The result of the empty keyword, in order. May hold a creator twice. */
  creators?: Creator[];
  /** Exact results by keyword. Other keywords filter `creators` by name, tags and themes. */
  searches?: Record<string, Creator[]>;
  switches?: Partial<Switches>;
  listDelayMs?: number;
  ratesDelayMs?: number;
  /** A folder of captured responses, served byte for byte in place of the creators. */
  samplesDir?: string;
  /** A diagnostic file, whose page and replies take the place of the stand-in's own. */
  replay?: Bundle;
}

export interface LoggedRequest {
  /** A `search` looks for one creator by nickname, number or id; a `list` is the market's own. */
  kind:
    | "list"
    | "search"
    | "rates"
    | "profile"
    | "prices"
    | "plays"
    | "viewers"
    | "fans"
    | "videos"
    | "other";
  /** `Date.now()` on arrival. */
  at: number;
  /** When it was answered, dropped, or given up by the client. */
  finishedAt?: number;
  /** With the query. */
  path: string;
  headers: IncomingHttpHeaders;
  /** It has a Referer, which an extension's worker does not send. */
  fromPage: boolean;
  page?: number;
  keyword?: string;
  decoy?: boolean;
  endpoint?: "ase" | "seed";
  authorId?: string;
  range?: number;
}

export interface Fault {
  /** Replaces the configured delay. Alone, it gives a slower normal answer. */
  delayMs?: number;
  /** Holds the answer until this settles. */
  until?: Promise<unknown>;
  hang?: true;
  /** Ends the request with a network error. */
  drop?: true;
  /** A status or a body replaces the normal answer; headers alone are added to it. */
  status?: number;
  headers?: Record<string, string>;
  body?: string;
  /** A normal list with this `total_count`. */
  totalCount?: number;
  /** A normal list with this `has_more`. */
  hasMore?: boolean;
  /** A normal list whose page holds these. */
  creators?: Creator[];
}

export interface Site {
  readonly port: number;
  /** API requests in order of arrival; pages and assets are left out. */
  readonly requests: LoggedRequest[];
  /** All requests about one creator together, not the rates alone. */
  readonly maxRatesInFlight: number;
  /** Consulted for every API request, after it is logged. */
  intercept: ((request: LoggedRequest) => Fault | undefined) | undefined;
  /** Changes a creator in every later answer. The objects given as options are left alone. */
  change(id: string, change: CreatorChange): void;
  /** Replaces all options, and clears the log, the intercept and the counters. */
  reset(options?: SiteOptions): void;
  close(): Promise<void>;
}
