import { makeCreators } from "../data/creators";
import { withDefaults, type Switches } from "../switches";
import type { Creator, CreatorChange, SiteOptions } from "../types";
import { readSamples, type Samples } from "./samples";

/** The options with their defaults filled in: all that the answers depend on. */
export interface World {
  creators: Creator[];
  searches: Map<string, Creator[]>;
  byId: Map<string, Creator>;
  /** Searches by name so far, which count toward the tier limit. */
  searchCount: number;
  switches: Switches;
  listDelayMs: number;
  ratesDelayMs: number;
  samples: Samples | undefined;
  replay: SiteOptions["replay"];
}

export function makeWorld(options: SiteOptions = {}): World {
  const creators = options.creators ?? makeCreators(200);
  const searches = new Map(Object.entries(options.searches ?? {}));
  // Reversed, so that the first of two creators with one id wins.
  const everyone = [creators, ...searches.values()].flat().reverse();
  return {
    creators,
    searches,
    byId: new Map(everyone.map((creator) => [creator.id, creator])),
    searchCount: 0,
    switches: withDefaults(options.switches),
    listDelayMs: options.listDelayMs ?? 0,
    ratesDelayMs: options.ratesDelayMs ?? 0,
    replay: options.replay,
    samples: options.samplesDir ? readSamples(options.samplesDir) : undefined,
  };
}

export function changeCreator(world: World, id: string, { price, ...change }: CreatorChange): void {
  const before = world.byId.get(id);
  if (!before) throw new Error(`The stand-in has no creator ${id}.`);
  const attributes = { ...before.attributes, ...change.attributes };
  if (price !== undefined) {
    const cpm = (price / Number(attributes.expected_play_num)) * 1000;
    attributes.price_20_60 = String(price);
    attributes.prospective_20_60_cpm = cpm.toFixed(4);
  }
  const after = { ...before, ...change, attributes };
  const replaceIn = (creators: Creator[]): Creator[] =>
    creators.map((creator) => (creator.id === id ? after : creator));
  world.byId.set(id, after);
  world.creators = replaceIn(world.creators);
  for (const [keyword, found] of world.searches) world.searches.set(keyword, replaceIn(found));
}
