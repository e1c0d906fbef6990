import * as v from "valibot";

export const Nothing = v.object({});

/** A reply that only says the work is done. */
export type Done = unknown;
