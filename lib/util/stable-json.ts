import { isRecord } from "./json";

function sortKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same text for equal values, in whatever order their keys were set. */
export function stableJson(value: unknown): string {
  return JSON.stringify(value, sortKeys);
}
