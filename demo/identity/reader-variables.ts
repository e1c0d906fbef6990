import { ACCOUNTS } from "./accounts";
import { READER } from "./token-exchange";

/** The shell variables that the example in docs/administration.md needs. */
export function readerVariables(
  endpoint: string,
  resource: string,
  batchUrl: string,
): Record<string, string> {
  const { username, organizations } = ACCOUNTS.colleague;
  return {
    LOGTO_ENDPOINT: endpoint,
    API_RESOURCE: resource,
    BATCH_URL: batchUrl,
    APP_ID: READER.id,
    APP_SECRET: READER.secret,
    PAT: `pat_${username}`,
    ORGANIZATION_ID: organizations[0].id,
  };
}
