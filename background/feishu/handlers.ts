import type { Handlers } from "~lib/messaging/protocol";

import { sendToFeishu, stopSending } from "./send";
import { remembered } from "./stored";

/** None is open to content scripts, which could otherwise write with the remembered code. */
export const forOwnPages = {
  readFeishuLink: async () => (await remembered.read())?.link,
  sendToFeishu,
  stopFeishu: ({ sendId }) => stopSending(sendId),
  forgetFeishu: () => remembered.remove(),
} satisfies Partial<Handlers>;
