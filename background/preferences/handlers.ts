import type { Handlers } from "~lib/messaging/protocol";
import { DEFAULT_PREFERENCES, withChange, type Preferences } from "~lib/preferences";
import { storedValue } from "~lib/storage/database";
import { createQueue } from "~lib/util/queue";

import { upgradePreferences, type OlderPreferences } from "./upgrade";

const stored = storedValue<Preferences | OlderPreferences>("preferences");
const inTurn = createQueue();

async function read(): Promise<Preferences> {
  return upgradePreferences((await stored.read()) ?? DEFAULT_PREFERENCES);
}

export const forEveryone = {
  loadPreferences: () => inTurn(read),
  changePreferences: (change) =>
    inTurn(async () => {
      const preferences = withChange(await read(), change);
      await stored.write(preferences);
      return preferences;
    }),
} satisfies Partial<Handlers>;
