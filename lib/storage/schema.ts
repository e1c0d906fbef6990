import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from "idb";

import type { StoredBatch } from "~lib/account/types";
import type { Bucket } from "~lib/creators/bucket";
import type { Facts } from "~lib/creators/facts";
import type { ScanSummary } from "~lib/library/saved-scan";
import type { Setup } from "~lib/library/setup";
import type { Member, Shortlist } from "~lib/library/shortlist";
import type { Answer as LookUpAnswer } from "~lib/look-up/answers";
import type { LookUpSummary, SavedList, Source } from "~lib/look-up/saved/saved-look-up";
import type { Answer as RatesAnswer, RateKey, RateResult } from "~lib/rates/types";
import type { ListPage } from "~lib/xingtu/list-api";
import type { Answer, Question } from "~lib/xingtu/question";

/** The version of every format below. To change one, raise it and add a step to `upgrade`. */
export const FORMAT_VERSION = 3;

export interface Schema extends DBSchema {
  values: { key: string; value: unknown };
  tokens: { key: string; value: string };
  /** The second form is that of formats 1 and 2. */
  answers: { key: Question; value: { key: Question } & (Answer | RatesAnswer) };
  batches: {
    key: [accountId: string, createdAt: string, batchId: string];
    value: StoredBatch;
    indexes: { attemptId: string };
  };
  scans: { key: string; value: ScanSummary; indexes: { search: string } };
  scanPages: { key: [scanId: string, page: number]; value: { at: number; page: ListPage } };
  /** A log in chunks: one record for each creator would take too long to read. */
  scanResults: { key: [scanId: string, chunk: number]; value: [RateKey, RateResult][] };
  /** These two belong to a search: see `searchIdOf`. */
  scanTicks: { key: string; value: string[] };
  setups: { key: string; value: Setup };
  lookUps: { key: string; value: LookUpSummary };
  lookUpLists: { key: string; value: SavedList };
  lookUpSources: { key: string; value: Source };
  /** A log in chunks. */
  lookUpAnswers: { key: [lookUpId: string, chunk: number]; value: LookUpAnswer[] };
  shortlists: { key: string; value: Shortlist };
  members: { key: [listId: string, creatorId: string]; value: Member };
  /** Of the creators on a shortlist. Never evicted or cleared. */
  memberFacts: { key: string; value: Facts };
  /** Of everybody else, several to a record. */
  factBuckets: { key: number; value: Bucket };
}

export type StoreName = StoreNames<Schema>;
export type Writing<Names extends StoreName[]> = IDBPTransaction<Schema, Names, "readwrite">;
export type Reading<Names extends StoreName[]> =
  IDBPTransaction<Schema, Names, "readonly"> | Writing<Names>;
export type Upgrading = IDBPTransaction<Schema, StoreName[], "versionchange">;
/** May await only requests of the transaction, which would otherwise end. */
export type UpgradeStep = (
  db: IDBPDatabase<Schema>,
  transaction: Upgrading,
) => Promise<void> | void;
