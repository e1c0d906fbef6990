import { fieldsOf, parseJson } from "./request";

export interface Row {
  id: string;
  name: string;
  facts: Record<string, string | undefined>;
}

/** Takes what it can from a list entry, however malformed. */
export function readRow(entry: unknown, fallback = { id: "", name: "" }): Row {
  const { attribute_datas: attributes, star_id: starId } = fieldsOf(entry);
  const facts: Row["facts"] = {};
  for (const [key, value] of Object.entries(fieldsOf(attributes))) {
    if (typeof value === "string") facts[key] = value;
  }
  // A numeric star_id has lost its last digits by now.
  const id = facts.id ?? (typeof starId === "string" ? starId : fallback.id);
  return { id, name: facts.nick_name ?? fallback.name, facts };
}

export function tagsOf({ facts }: Row): string[] {
  return Object.keys(fieldsOf(parseJson(facts.tags_relation)));
}

export function themesOf({ facts }: Row): string[] {
  const themes = parseJson(facts.content_theme_labels_180d);
  return Array.isArray(themes) ? themes.map(String) : [];
}

export function regionOf({ facts }: Row): string {
  return facts.city || facts.province || "";
}
