import type { Database } from "./types";

/** The statements of each schema version, oldest first. Append; never edit a released entry. */
export const MIGRATIONS: string[][] = [
  [
    `CREATE TABLE batches (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      owner text NOT NULL,
      batch_id text NOT NULL,
      content_hash text NOT NULL,
      batch_name text NOT NULL,
      creator_name text NOT NULL,
      user_id text NOT NULL,
      organization_id text,
      resource text NOT NULL,
      created_at timestamptz NOT NULL,
      received_at timestamptz NOT NULL DEFAULT now(),
      act json, -- not jsonb, which refuses some strings that a claim may hold
      author_count integer NOT NULL,
      authors jsonb NOT NULL,
      UNIQUE (owner, batch_id)
    )`,
    "CREATE INDEX batches_by_owner ON batches (owner, id)",
  ],
];

export async function migrate(database: Database, migrations = MIGRATIONS): Promise<void> {
  await database.transaction(async (query) => {
    // Instances that start together take turns; even CREATE TABLE IF NOT EXISTS can race.
    await query("SELECT pg_advisory_xact_lock(hashtext('batch_schema_versions'))");
    await query(`CREATE TABLE IF NOT EXISTS batch_schema_versions (
      version integer PRIMARY KEY,
      applied_at timestamptz NOT NULL DEFAULT now()
    )`);
    const [row] = await query<{ version: number | null }>(
      "SELECT max(version) AS version FROM batch_schema_versions",
    );
    let version = row?.version ?? 0;
    if (version > migrations.length) {
      throw new Error(
        `The schema is at version ${version}, newer than this server's ${migrations.length}. ` +
          "Upgrade the server.",
      );
    }
    for (const statements of migrations.slice(version)) {
      for (const statement of statements) await query(statement);
      version += 1;
      await query("INSERT INTO batch_schema_versions (version) VALUES ($1)", [version]);
    }
  });
}
