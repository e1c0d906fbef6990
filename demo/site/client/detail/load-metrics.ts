import { API, STATUS } from "../../protocol";
import { fieldsOf, request, statusCodeOf } from "../request";
import { switches } from "../switches";

export interface Metric {
  label: string;
  value: unknown;
}

export interface Metrics {
  body: string | undefined;
  /** Undefined when the request failed. */
  metrics: Metric[] | undefined;
}

const SEED_LABELS = {
  avg_search_after_view_rate: "单视频看后搜率",
  personal_avg_search_after_view_rate: "个人视频看后搜率",
  avg_search_after_view_cnt: "看后搜次数",
  avg_a3_incr_cnt: "新增A3",
};

type Reader = (json: Record<string, unknown>) => Metric[];

const readSeed: Reader = (json) =>
  Object.entries(SEED_LABELS).map(([key, label]) => ({ label, value: json[key] }));

const readCards: Reader = ({ data }) =>
  ((fieldsOf(data).cards ?? []) as { metrics: Metric[] }[]).flatMap(({ metrics }) => metrics);

const readSummary: Reader = ({ data }) =>
  Object.values(fieldsOf(fieldsOf(data).summary)).map((value) => ({ label: "数据解读", value }));

const SOURCES = {
  "on-load": [API.seed, readSeed],
  "on-tab": [API.seed, readSeed],
  "label-value": [API.cards, readCards],
  text: [API.summary, readSummary],
} as const;

export async function loadMetrics(id: string): Promise<Metrics> {
  const [endpoint, read] = SOURCES[switches.detail];
  const received = await request(`${endpoint}?o_author_id=${id}&range=30`);
  const succeeded = statusCodeOf(received) === STATUS.ok;
  return { body: received?.text, metrics: succeeded ? read(fieldsOf(received?.json)) : undefined };
}
