import * as v from "valibot";
import type { ServerOptions } from "./index";

function isHttpsOrLoopback(text: string): boolean {
  const { protocol, hostname } = new URL(text);
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return protocol === "https:" || (protocol === "http:" && isLoopback);
}

const PORT_RULE = "must be a whole number from 0 to 65535";

// No message repeats a value: DATABASE_URL holds a password.
const Environment = v.object(
  {
    LOGTO_ENDPOINT: v.pipe(
      v.string(),
      v.url("must be a URL, such as https://auth.example.com"),
      v.check(isHttpsOrLoopback, "must use HTTPS, unless it is a loopback address"),
      v.check(
        (text) => !/[?#]|\/oidc\/*$/.test(text),
        "must be Logto's address alone, without /oidc or a query",
      ),
    ),
    API_RESOURCE: v.pipe(
      v.string(),
      v.url("must be the API identifier from Logto, such as https://talent.example.com"),
    ),
    PORT: v.optional(
      v.pipe(v.string(), v.digits(PORT_RULE), v.transform(Number), v.maxValue(65535, PORT_RULE)),
    ),
    HOST: v.optional(v.string()),
    DATABASE_URL: v.optional(
      v.pipe(v.string(), v.regex(/^postgres(ql)?:\/\//, "must start with postgres://")),
    ),
    DATA_DIR: v.optional(v.string()),
  },
  "is missing; see docs/administration.md",
);

/** Throws one error that lists every missing or bad setting. */
export function readSettings(env: Record<string, string | undefined>): ServerOptions {
  const given = Object.entries(env)
    .map(([name, value]) => [name, value?.trim()])
    .filter(([, value]) => value);
  const result = v.safeParse(Environment, Object.fromEntries(given), { abortPipeEarly: true });
  if (!result.success) {
    const problems = result.issues.map((issue) => `${v.getDotPath(issue)} ${issue.message}.`);
    throw new Error(problems.join("\n"));
  }
  const { output } = result;
  return {
    logtoEndpoint: output.LOGTO_ENDPOINT,
    resource: output.API_RESOURCE,
    port: output.PORT,
    host: output.HOST,
    databaseUrl: output.DATABASE_URL,
    dataDir: output.DATA_DIR,
  };
}
