export interface Organization {
  id: string;
  name: string;
}

export interface Account {
  id: string;
  name?: string;
  username: string;
  /** The exact text of the account's sign-in button. */
  label: string;
  /** What its global roles allow on the batch API. As in Logto, they count in organizations too. */
  permissions: string[];
  organizations: Organization[];
}

export const API_SCOPES = ["batch:write", "batch:read"];

const brand: Organization = { id: "demo-org-brand", name: "示例品牌部" };
const agency: Organization = { id: "demo-org-agency", name: "示例代理商" };

export const ACCOUNTS = {
  member: {
    id: "demo-user-1",
    name: "示例用户",
    username: "demo-member",
    label: "示例用户",
    permissions: API_SCOPES,
    organizations: [brand, agency] as [Organization, Organization],
  },
  colleague: {
    id: "demo-user-2",
    username: "demo-colleague",
    label: "demo-colleague",
    permissions: API_SCOPES,
    organizations: [brand] as [Organization],
  },
  guest: {
    id: "demo-user-3",
    name: "无权限用户",
    username: "demo-guest",
    label: "无权限用户",
    permissions: [],
    organizations: [],
  },
} satisfies Record<string, Account>;

/** What each account may do now, by its id. */
export type Permissions = Map<string, string[]>;

export function initialPermissions(): Permissions {
  return new Map(Object.values(ACCOUNTS).map(({ id, permissions }) => [id, permissions]));
}

export function findAccount(id: unknown): Account | undefined {
  return Object.values(ACCOUNTS).find((account) => account.id === id);
}
