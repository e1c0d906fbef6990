export type Query = <Row>(sql: string, values?: unknown[]) => Promise<Row[]>;

/** What the store needs of PGlite and of a PostgreSQL server alike. */
export interface Database {
  query: Query;
  /** Commits when `work` resolves, and rolls back when it rejects. */
  transaction(work: (query: Query) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}
