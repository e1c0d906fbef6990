import { BATCHES_STAMP } from "~lib/account/types";
import { stamp } from "~lib/messaging/stamp";

/** Tells open pages to read the batches again. */
export function announceBatches(): void {
  stamp(BATCHES_STAMP);
}
