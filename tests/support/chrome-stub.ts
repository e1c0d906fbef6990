import { vi } from "vitest";

import { gatherMessages } from "~scripts/messages";

const messages = gatherMessages();

vi.stubGlobal("chrome", {
  runtime: { id: "test", sendMessage: vi.fn(async () => ({ value: undefined })) },
  i18n: { getMessage: (key) => messages[key].message },
});
