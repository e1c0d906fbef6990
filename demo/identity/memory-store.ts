import type { Adapter, AdapterPayload } from "oidc-provider";

type Table = Map<string, AdapterPayload>;

/**
 * One provider's sessions, grants and tokens. The library's own store is shared by the whole
 * process and cannot be listed. Nothing is evicted: the provider checks expiry itself.
 */
export class MemoryStore {
  private readonly tables = new Map<string, Table>();

  private table(model: string): Table {
    const table = this.tables.get(model) ?? new Map<string, AdapterPayload>();
    this.tables.set(model, table);
    return table;
  }

  /** A token whose grant is gone is refused. */
  revokeAllGrants(): void {
    this.table("Grant").clear();
  }

  adapter(model: string): Adapter {
    const table = this.table(model);
    return {
      upsert: async (id, payload) => void table.set(id, payload),
      find: async (id) => table.get(id),
      findByUid: async (uid) => [...table.values()].find((payload) => payload.uid === uid),
      findByUserCode: async () => undefined,
      destroy: async (id) => void table.delete(id),
      async consume(id) {
        const payload = table.get(id);
        if (payload) payload.consumed = Math.floor(Date.now() / 1000);
      },
      async revokeByGrantId(grantId) {
        for (const [id, payload] of table) if (payload.grantId === grantId) table.delete(id);
      },
    };
  }
}
