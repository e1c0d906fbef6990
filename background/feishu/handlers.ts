import type { Handlers } from "~lib/messaging/protocol";

import { sendToFeishu, stopSending } from "./send";
import { remembered } from "./stored";

/** None is open to content scripts, which could otherwise write with the remembered code. */
export const forOwnPages = {
  readFeishuLink: async () => {
    const saved = await remembered.read();
    return saved && { link: saved.link, appToken: saved.appToken };
  },
  sendToFeishu,
  stopFeishu: ({ sendId }) => stopSending(sendId),
  forgetFeishu: () => remembered.remove(),
} satisfies Partial<Handlers>;
