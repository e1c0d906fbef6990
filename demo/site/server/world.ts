import { makeCreators } from "../data/creators";
import { withDefaults, type Switches } from "../switches";
import type { Creator, SiteOptions } from "../types";
import { readSamples, type Samples } from "./samples";

/** The options with their defaults filled in: all that the answers depend on. */
export interface World {
  creators: Creator[];
  searches: Map<string, Creator[]>;
  byId: Map<string, Creator>;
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
    switches: withDefaults(options.switches),
    listDelayMs: options.listDelayMs ?? 0,
    ratesDelayMs: options.ratesDelayMs ?? 0,
    replay: options.replay,
    samples: options.samplesDir ? readSamples(options.samplesDir) : undefined,
  };
}
