import type { PlasmoCSConfig } from "plasmo";

import { installTap } from "~lib/xingtu/tap/install";

// Plasmo reads this statically: keep it to plain literals.
export const config: PlasmoCSConfig = {
  matches: ["https://www.xingtu.cn/*", "https://xingtu.cn/*"],
  run_at: "document_start",
  world: "MAIN",
};

installTap();
