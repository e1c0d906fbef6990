import { toHalfWidth } from "./half-width";
import { roundsTo } from "./rounding";

/** A row's id as written, and the links in the row that are its own. */
export interface LinkClaim {
  name: string | undefined;
  id: string | undefined;
  rewrittenId: string | undefined;
  links: string[];
}

export function foldName(name: string): string {
  return toHalfWidth(name).replace(/\s/g, "").toLowerCase();
}

/**
 * For each row that has no whole id, the link that stands in for it. A link that another creator's
 * row already has was copied from there.
 */
export function findStandIns(claims: LinkClaim[]): (string | undefined)[] {
  const owners = new Map<string, string>();
  for (const { id, name = "" } of claims) if (id && !owners.has(id)) owners.set(id, foldName(name));
  return claims.map(({ id, name = "", rewrittenId, links }) => {
    const fitting = [...new Set(links)].filter(
      (link) => !rewrittenId || roundsTo(link, rewrittenId),
    );
    const [link] = fitting;
    if (id || !link || fitting.length > 1) return undefined;
    const owner = owners.get(link) ?? foldName(name);
    owners.set(link, owner);
    return owner && name && owner !== foldName(name) ? undefined : link;
  });
}
