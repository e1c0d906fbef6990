import { parseJson } from "~lib/util/json";

import type { Disguise } from "./disguise";

/** A string, perhaps as a key; a literal or the end of an object; a number; or something that is not JSON. */
const TOKEN =
  /("(?:[^"\\]|\\.)*")(\s*:)?|(\}|\b(?:true|false|null)\b)|(-?\d[\d.]*)([eE][+-]?\d{1,3}\b)?|[^\s"{}[\]:,]+/g;
/** These steer the extension, and say nothing of anybody. */
const STEERING_KEY = /^(status_code|code|page|limit|total_count|search_scene|range)$/;
const RATE_KEY = /search_after_view_rate$/;
/** Finds rates under a key that the site has renamed. In a list, such a range is a creator's figure. */
const BUCKET = /^([<>≤≥] ?[\d.]{1,6}%|[\d.]{1,6}%? ?[-~] ?[\d.]{1,6}%|[\d.]{1,6}%以[上下])$/;

/** A creator's tags come as keys, so there the keys go too. */
export type JsonKind = "list" | "rates" | "tags";

function stays(key: string, value: string, kind: JsonKind): boolean {
  if (key === "field_name") return /^[a-z_]+$/.test(value);
  if (STEERING_KEY.test(key)) return /^-?\d{1,8}$/.test(value);
  return RATE_KEY.test(key)
    ? value.length < 25 && !/(?<![.\d])\d{7}/.test(value)
    : kind === "rates" && BUCKET.test(value);
}

/** Works on the text, so that long ids stay whole and a cut or broken reply keeps its fault. */
export function disguiseJson(text: string, disguise: Disguise, kind: JsonKind = "list"): string {
  let key = "";
  function disguiseString(value: string): string {
    if (disguise.isSecret(value) && !STEERING_KEY.test(key) && !RATE_KEY.test(key))
      return disguise.text(value);
    if (stays(key, value, kind)) return value;
    const isJson = /^[[{]/.test(value) && parseJson(value) !== undefined;
    return isJson
      ? disguiseJson(value, disguise, key.includes("tag") ? "tags" : kind)
      : disguise.text(value);
  }

  return text.replace(
    TOKEN,
    (
      token,
      quoted?: string,
      colon?: string,
      literal?: string,
      number?: string,
      exponent: string = "",
    ) => {
      if (literal === "}") key = "";
      if (literal) return token;
      if (number) return stays(key, number, kind) ? token : disguise.text(number) + exponent;
      const value = quoted && parseJson(quoted);
      if (typeof value !== "string") return disguise.text(token);
      if (!colon) return JSON.stringify(disguiseString(value));
      key = value;
      return (
        JSON.stringify(kind === "tags" ? disguise.text(key) : disguise.identifier(key)) + colon
      );
    },
  );
}
