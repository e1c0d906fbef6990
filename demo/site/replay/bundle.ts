import { readFileSync, statSync } from "node:fs";
import * as v from "valibot";

import {
  BUNDLE_FORMAT,
  BUNDLE_VERSION,
  type Bundle,
  type PageElement,
} from "../../../lib/diagnostics/format";

const MAX_BYTES = 100e6;

const ElementSchema: v.GenericSchema<PageElement> = v.object({
  tag: v.string(),
  attributes: v.record(v.string(), v.string()),
  style: v.number(),
  box: v.array(v.number()),
  children: v.array(v.union([v.string(), v.lazy(() => ElementSchema)])),
});

const ResponseSchema = v.object({
  status: v.union([
    v.literal(0),
    v.pipe(v.number(), v.integer(), v.minValue(200), v.maxValue(599)),
  ]),
  text: v.string(),
  captcha: v.boolean(),
  redirected: v.boolean(),
  retryAfter: v.nullable(v.pipe(v.string(), v.regex(/^[ -~]*$/))),
});

const Pixels = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(10_000));

const BundleSchema: v.GenericSchema<Bundle> = v.object({
  format: v.literal(BUNDLE_FORMAT),
  version: v.literal(BUNDLE_VERSION),
  report: v.looseObject({}),
  page: v.object({
    path: v.pipe(v.string(), v.regex(/^(\/[\w-]+)+\/?$/)),
    viewport: v.object({ width: Pixels, height: Pixels }),
    body: ElementSchema,
    styles: v.array(v.string()),
    isCut: v.boolean(),
  }),
  lists: v.array(
    v.object({
      phase: v.picklist(["sent", "arriving", "done", "aborted"]),
      requestBody: v.string(),
      startedAt: v.number(),
      endedAt: v.optional(v.number()),
      response: v.optional(ResponseSchema),
    }),
  ),
  rates: v.array(
    v.object({
      endpoint: v.picklist(["ase", "seed"]),
      authorId: v.string(),
      window: v.picklist([30, 90]),
      via: v.picklist(["worker", "tab"]),
      response: ResponseSchema,
    }),
  ),
});

/** Reads a file saved by 导出诊断包, or throws an error that says what is wrong with it. */
export function readBundle(path: string): Bundle {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile()) throw new Error(`There is no file ${path}.`);
  if (file.size > MAX_BYTES)
    throw new Error(`${path} is over 100 MB, which no diagnostic file is.`);
  let content: unknown;
  try {
    content = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
  } catch {
    throw new Error(`${path} is not JSON. It may have been cut short on its way.`);
  }
  const parsed = v.safeParse(BundleSchema, content, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const where = v.getDotPath(parsed.issues[0]) ?? "format";
  if (where === "format") throw new Error(`${path} was not saved by 导出诊断包.`);
  if (where === "version")
    throw new Error(
      `${path} has another format version than ${BUNDLE_VERSION}. Replay it with the release that saved it.`,
    );
  throw new Error(`${path} is damaged at ${where}: ${parsed.issues[0].message}`);
}
