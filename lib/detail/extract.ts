import { parseRate } from "~lib/rates/parse-rate";
import { RATE_NAMES, type RateName } from "~lib/rates/types";
import { isRecord } from "~lib/util/json";
import { asRawRate, RATE_KEYS } from "~lib/xingtu/rates-api";

export type ExtractorLevel = "exact-key" | "label-value" | "text-fallback";

export interface Extraction {
  single: string;
  personal: string;
  level: ExtractorLevel;
  paths: string[];
  /** The object that held both rates. */
  holder: object;
}

interface Node {
  value: object;
  path: string;
}
interface Finding {
  name: RateName;
  text: string;
  path: string;
}

const MAX_NODES = 20_000;
const MAX_DEPTH = 12;
const MAX_TEXT_LENGTH = 2000;
const LABELS: Record<RateName, string> = {
  single: "(?:单条?|商单)视频看后搜率",
  personal: "个人视频看后搜率",
};
const LABEL_KEYS = ["label", "name", "title", "key", "text"];
const VALUE_KEYS = ["value", "val", "rate", "content", "text", "desc"];
const RATE_IN_TEXT = String.raw`(?:[<>≤≥]=?\s*)?\d[\d.]*\s*(?:%?\s*[-~–—至]\s*\d[\d.]*\s*)?%(?:以[上下])?`;

function childrenOf({ value, path }: Node): Node[] {
  return Object.entries(value as Record<string, unknown>).flatMap(([key, child]) =>
    typeof child === "object" && child !== null
      ? [{ value: child, path: Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}` }]
      : [],
  );
}

function listNodes(root: object): Node[] {
  const nodes: Node[] = [];
  let level = [{ value: root, path: "$" }];
  for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
    nodes.push(...level);
    level = level.flatMap(childrenOf).slice(0, MAX_NODES - nodes.length);
  }
  return nodes;
}

function byKey({ value, path }: Node): Finding[] {
  return RATE_NAMES.flatMap((name) => {
    const rate = isRecord(value) && parseRate(asRawRate(value[RATE_KEYS[name]]));
    return rate ? [{ name, text: rate.text, path: `${path}.${RATE_KEYS[name]}` }] : [];
  });
}

function readPair({ value, path }: Node): Finding[] {
  if (!isRecord(value)) return [];
  const name = RATE_NAMES.find((candidate) => {
    const label = new RegExp(`^\\s*${LABELS[candidate]}[\\s:：]*$`);
    return LABEL_KEYS.some((key) => typeof value[key] === "string" && label.test(value[key]));
  });
  for (const key of name ? VALUE_KEYS : []) {
    const rate = parseRate(asRawRate(value[key]));
    if (name && rate?.lower !== undefined)
      return [{ name, text: rate.text, path: `${path}.${key}` }];
  }
  return [];
}

/** A card is the list or object whose own members are the pairs. */
function byLabel(card: Node): Finding[] {
  return childrenOf(card).flatMap(readPair);
}

function byText({ value, path }: Node): Finding[] {
  return Object.entries(value as Record<string, unknown>).flatMap(([key, field]) => {
    if (typeof field !== "string" || field.length > MAX_TEXT_LENGTH) return [];
    return RATE_NAMES.flatMap((name) => {
      const sentence = new RegExp(`${LABELS[name]}[\\s:为是约达到在=]{0,6}(${RATE_IN_TEXT})`);
      const rate = parseRate(sentence.exec(field.normalize("NFKC"))?.[1]);
      return rate ? [{ name, text: rate.text, path: `${path}.${key}` }] : [];
    });
  });
}

const LEVELS: [ExtractorLevel, (node: Node) => Finding[]][] = [
  ["exact-key", byKey],
  ["label-value", byLabel],
  ["text-fallback", byText],
];

/** Both rates must come from one object, so that two creators' figures are never paired. */
export function extractRates(body: unknown): Extraction | undefined {
  if (typeof body !== "object" || body === null) return undefined;
  const nodes = listNodes(body);
  for (const [level, find] of LEVELS) {
    for (const node of nodes) {
      const findings = find(node);
      const [single, personal] = RATE_NAMES.map((name) =>
        findings.find((found) => found.name === name),
      );
      if (!single || !personal) continue;
      const paths = [single.path, personal.path];
      return { single: single.text, personal: personal.text, level, paths, holder: node.value };
    }
  }
  return undefined;
}
