export { makeCreators } from "./data/creators";
export { douyinLinkOf, douyinNumberOf } from "./data/douyin";
export { faults } from "./faults";
export { readBundle } from "./replay/bundle";
export { startSite } from "./server/start";
export { LOOK_UP_SWITCHES, SWITCH_VALUES, type Switches } from "./switches";
export type { Creator, CreatorChange, Fault, LoggedRequest, Site, SiteOptions } from "./types";
export type { Shown, StandIn } from "./client/stand-in";
