import { expect, test } from "vitest";
import { readSettings } from "../../server/settings";

const required = {
  LOGTO_ENDPOINT: "https://auth.example.com",
  API_RESOURCE: "https://talent.example.com",
};

test("reads every setting, and takes an empty one as unset", () => {
  expect(readSettings({ ...required, PORT: "", HOST: " ", DATABASE_URL: "" })).toEqual({
    logtoEndpoint: "https://auth.example.com",
    resource: "https://talent.example.com",
  });
  const DATABASE_URL = "postgresql://db.example.com/batches";
  expect(
    readSettings({ ...required, PORT: "80", HOST: "::", DATABASE_URL, DATA_DIR: "data" }),
  ).toMatchObject({ port: 80, host: "::", databaseUrl: DATABASE_URL, dataDir: "data" });
});

test("names all missing settings at once", () => {
  expect(() => readSettings({})).toThrow(/LOGTO_ENDPOINT is missing.*\nAPI_RESOURCE is missing/);
});

test.each(["http://localhost:3001", "http://127.0.0.1:3001/", "http://[::1]:3001"])(
  "allows plain HTTP for %s",
  (LOGTO_ENDPOINT) => {
    expect(() => readSettings({ ...required, LOGTO_ENDPOINT })).not.toThrow();
  },
);

test.each([
  ["LOGTO_ENDPOINT", "auth.example.com"],
  ["LOGTO_ENDPOINT", "http://auth.example.com"],
  ["LOGTO_ENDPOINT", "http://127.0.0.1.example.com"],
  ["LOGTO_ENDPOINT", "https://auth.example.com/oidc/"],
  ["LOGTO_ENDPOINT", "https://auth.example.com/?tenant=1"],
  ["API_RESOURCE", "talent"],
  ["PORT", "65536"],
  ["PORT", "8o"],
  ["DATABASE_URL", "mysql://user:secret@db.example.com"],
])("refuses %s=%s without repeating the value", (name, value) => {
  const read = () => readSettings({ ...required, [name]: value });
  expect(read).toThrow(new RegExp(`^${name} must`));
  expect(read).not.toThrow(/secret/);
});
