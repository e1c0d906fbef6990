import type { PlasmoCSConfig } from "plasmo";

import { keepKeysFromSite } from "~lib/xingtu/own-keys";

// Before any script of the site, so that no listener of the site comes first.
export const config: PlasmoCSConfig = {
  matches: ["https://www.xingtu.cn/*", "https://xingtu.cn/*"],
  run_at: "document_start",
};

keepKeysFromSite();
