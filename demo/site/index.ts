export { makeCreators } from "./data/creators";
export { faults } from "./faults";
export { readBundle } from "./replay/bundle";
export { startSite } from "./server/start";
export { SWITCH_VALUES, type Switches } from "./switches";
export type { Creator, Fault, LoggedRequest, Site, SiteOptions } from "./types";
export type { Shown, StandIn } from "./client/stand-in";
