export { findBrowser } from "./browser/find";
export { launchBrowser, type LaunchedBrowser, type LaunchOptions } from "./browser/launch";
