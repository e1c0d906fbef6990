import * as v from "valibot";

import type { Address } from "~lib/feishu/link";
import { SheetSchema, type Outcome } from "~lib/feishu/types";

import { Nothing, type Done } from "./common";

const Send = { sendId: v.pipe(v.string(), v.uuid()) };

export const FEISHU_REQUESTS = {
  readFeishuLink: Nothing,
  /** Safe to repeat. A blank code stands for the remembered one. */
  sendToFeishu: v.object({
    ...Send,
    link: v.string(),
    appToken: v.optional(v.string()),
    code: v.string(),
    sheet: SheetSchema,
  }),
  stopFeishu: v.object(Send),
  forgetFeishu: Nothing,
};

export interface FeishuReplies {
  /** The link whose code is remembered. The code itself is in no reply. */
  readFeishuLink: Address | undefined;
  sendToFeishu: Outcome;
  stopFeishu: Done;
  forgetFeishu: Done;
}
