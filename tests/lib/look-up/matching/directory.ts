import type { Directory } from "~lib/look-up/matching/identify";

export interface Account {
  id: string;
  name: string;
  followers?: number;
  uid?: string;
  uniqueId?: string;
  shortId?: string;
  secUid?: string;
}

export function account(serial: number, name: string, rest: Partial<Account> = {}): Account {
  return {
    id: `7${serial}`.padEnd(16, "0") + "123",
    name,
    followers: 100_000,
    uid: `900${serial}`,
    uniqueId: `Dy${String(serial).repeat(6)}`,
    shortId: "0",
    secUid: `MS4wLjABAAAA${serial}`,
    ...rest,
  };
}

/** A site whose search gives what `find` says, and which logs what it is asked. */
export function directoryOf(
  find: (keyword: string) => Account[],
  overrides: Partial<Directory> = {},
): Directory & { searched: string[]; checked: string[] } {
  const seen = new Map<string, Account>();
  const [searched, checked] = [[], []];
  const plain = { region: "", types: [], themes: [] };
  return {
    searched,
    checked,
    async search(keyword) {
      searched.push(keyword);
      const found = find(keyword);
      for (const each of found) seen.set(each.id, each);
      const value = found.map(({ id, name, followers, uid }) => ({
        ...plain,
        ...{ key: id, id, name, followers, uid },
      }));
      return { value };
    },
    async profile(id) {
      checked.push(id);
      return { value: { ...plain, ...seen.get(id) } };
    },
    canSpareSearch: async () => false,
    leadingSign: "douyinNumber",
    ...overrides,
  };
}
