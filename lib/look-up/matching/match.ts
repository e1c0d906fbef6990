import type { Failure } from "~lib/rates/types";
import type { Creator } from "~lib/xingtu/creator";

/** The sign that decided whom a line means. */
export type Method = "id" | "douyinNumber" | "homepage" | "name" | "chosen";

/** What a line says that is not so for a hit. */
export type Conflict = "id" | "rewrittenId" | "douyinNumber" | "homepage" | "uid" | "followers";

/** Why the user has to choose. */
export type Uncertainty = Conflict | "namesakes" | "nearName" | "nameOrNumber" | "unchecked";

export type Hit = Creator & { id: string };

/** Why a question to the site brought no answer. */
export type AskFailure = Failure | "noTab";

export interface Matched {
  status: "matched";
  id: string;
  method: Method;
}

export interface Uncertain {
  status: "uncertain";
  reason: Uncertainty;
  /** The likeliest first. */
  candidates: Hit[];
}

/** Whom a line means, as far as the site could tell. */
export type Match =
  Matched | Uncertain | { status: "notFound" } | { status: "failed"; failure: AskFailure };
