/** What is unknown about finding one creator, and about their profile, prices and portrait. */
export const LOOK_UP_SWITCHES = {
  /** `refused` is a 403, and `logged-out` a lost login, for a search without a Referer. */
  searchFromWorker: ["answered", "refused", "logged-out"],
  searchById: ["found", "nothing", "general-list"],
  searchByLink: ["found", "nothing", "general-list"],
  /** Searches that are answered before the tier limit meets all further ones. */
  searchLimit: ["none", 0, 3],
  missingEndpoint: ["none", "profile", "prices", "plays", "viewers", "fans", "videos"],
  /** `trimmed` has no Douyin number. */
  profileFields: ["full", "trimmed"],
  /** `renamed` has the newer descriptions; `untyped` has those and no `video_type`. */
  priceEntries: ["classic", "renamed", "untyped"],
  /** How the lists come for a creator with `lacksPortrait`. */
  noPortrait: ["empty", "absent"],
  /** Answers in a shape that the extension does not know. */
  changedEndpoint: ["none", "viewers", "fans", "videos", "prices"],
} as const;

/** One switch for each thing that is unknown about the live site. The first value is the default. */
export const SWITCH_VALUES = {
  columnSet: ["standard", "custom"],
  layout: ["saved", "flex", "fixed", "sticky", "grid"],
  /** The saved layout has a header of its own. */
  header: ["columns", "cells", "flat"],
  rowHeights: ["even", "uneven"],
  cells: ["reused", "replaced", "rebuilt"],
  contents: ["eager", "late"],
  rowIdentity: ["none", "link", "attribute"],
  nickname: ["plain", "badge", "wrapped", "shortened"],
  transport: ["xhr", "xhr-json", "fetch"],
  transportFrom: ["page", "iframe"],
  requestBody: ["string", "blob", "buffer", "request"],
  ids: ["string", "number"],
  pageParams: ["string", "number"],
  racing: ["off", "last-sent", "first-sent"],
  pager: ["normal", "briefly-disabled", "no-jumper", "unknown", "none"],
  jumpBox: ["change", "enter", "blur", "element"],
  hiddenTwin: [false, true],
  ratesEndpoint: ["both", "ase", "ase-top-level", "seed", "seed-ase-empty", "none"],
  refererCheck: [false, true],
  unknownCreator: ["refused", "nameless"],
  cacheablePages: [false, true],
  redesign: ["none", "no-grid", "no-action-header", "list-shape"],
  detail: ["on-load", "on-tab", "label-value", "text"],
  ...LOOK_UP_SWITCHES,
} as const;

export type Switches = {
  -readonly [Name in keyof typeof SWITCH_VALUES]: (typeof SWITCH_VALUES)[Name][number];
};

export function withDefaults(chosen: Partial<Switches> = {}): Switches {
  const entries = Object.entries(SWITCH_VALUES).map(([name, values]) => [
    name,
    chosen[name as keyof Switches] ?? values[0],
  ]);
  return Object.fromEntries(entries) as Switches;
}
