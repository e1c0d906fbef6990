import { BUILD } from "~lib/messaging/build";
import type { Handlers } from "~lib/messaging/protocol";

import { keepError, readErrors } from "./errors";

/** These need nothing that is stored, so they are answered even when nothing else can be. */
export const forEveryone = {
  readBuild: () => BUILD,
  readErrors,
  noteError: keepError,
} satisfies Partial<Handlers>;
