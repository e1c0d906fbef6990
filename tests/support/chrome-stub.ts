import { vi } from "vitest";

import { gatherMessages } from "~scripts/messages";

const messages = gatherMessages();

const stored = {};
const listeners = new Set<(changes: object) => void>();

vi.stubGlobal("chrome", {
  storage: {
    local: {
      get: async () => stored,
      async set(changes) {
        Object.assign(stored, changes);
        listeners.forEach((listener) => listener(changes));
      },
      onChanged: {
        addListener: (listener) => listeners.add(listener),
        removeListener: (listener) => listeners.delete(listener),
      },
    },
  },
  runtime: { id: "test", sendMessage: vi.fn(async () => ({ value: undefined })) },
  i18n: { getMessage: (key) => messages[key].message },
});
