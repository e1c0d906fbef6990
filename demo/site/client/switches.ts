import type { Switches } from "../switches";

/** Fixed for the life of the page. An attribute carries them, as the CSP forbids inline scripts. */
export const switches = JSON.parse(
  decodeURIComponent(document.body.dataset.switches ?? ""),
) as Switches;

export const isSavedLayout = switches.layout === "saved";
