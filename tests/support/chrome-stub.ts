import { vi } from "vitest";

import messages from "~assets/_locales/zh_CN/messages.json";

vi.stubGlobal("chrome", {
  runtime: { id: "test", sendMessage: vi.fn(async () => ({ value: undefined })) },
  i18n: { getMessage: (key) => messages[key].message },
});
