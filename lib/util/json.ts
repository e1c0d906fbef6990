export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** Parses JSON, keeping 64-bit ids whole as strings. Gives `undefined` for anything else. */
export function parseJson(text: string): unknown {
  const safe = /[:,[]\s*\d{16}/.test(text)
    ? text.replace(STRING_OR_NUMBER, (token) => (/^\d{16,}$/.test(token) ? `"${token}"` : token))
    : text;
  try {
    return JSON.parse(safe);
  } catch {
    return undefined;
  }
}
