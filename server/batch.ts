import * as v from "valibot";
import { ApiError } from "./errors";

const MAX_AUTHORS = 20_000;
const MAX_NAME = 100;
/** For a batchId, which adds a time to the name, and for what the identity provider names. */
const MAX_TEXT = 200;

/** Counts code points, so an emoji is one character, without splitting up a huge string. */
function text(max: number): v.GenericSchema<string> {
  return v.pipe(
    v.string("must be a string"),
    v.check(
      (value) => value.length <= 2 * max && [...value].length <= max,
      `must have at most ${max} characters`,
    ),
  );
}

function filledText(max: number): v.GenericSchema<string> {
  return v.pipe(text(max), v.regex(/\S/, "must not be blank"));
}

function isUtcTime(value: string): boolean {
  if (!/^[1-9]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,3})?Z$/.test(value)) return false;
  // Date rolls 31 February over to March instead of refusing it.
  return new Date(value).getUTCDate() === Number(value.slice(8, 10));
}

const Author = v.object(
  {
    authorId: v.message(
      v.pipe(v.string(), v.regex(/^\d{1,32}$/)),
      "must be a string of 1 to 32 digits",
    ),
    authorName: text(MAX_NAME),
  },
  "is missing or of the wrong type",
);

const Batch = v.object(
  {
    batchName: filledText(MAX_NAME),
    batchId: filledText(MAX_TEXT),
    createdAt: v.message(
      v.pipe(v.string(), v.check(isUtcTime)),
      "must be a UTC time such as 2026-04-22T12:30:00.000Z",
    ),
    creatorName: text(MAX_TEXT),
    logtoUserId: v.string("must be a string"),
    resource: v.string("must be a string"),
    authors: v.pipe(
      v.array(Author, "must be an array"),
      v.nonEmpty("must not be empty"),
      v.check(
        (authors) => new Set(authors.map(({ authorId }) => authorId)).size === authors.length,
        "must not repeat an authorId",
      ),
    ),
  },
  "is missing or of the wrong type",
);

export type Batch = v.InferOutput<typeof Batch>;

/** The result has known keys only, in a fixed order, so equal batches serialize equally. */
export function parseBatch(input: unknown): Batch {
  const authors = (input as { authors?: unknown } | null)?.authors;
  if (Array.isArray(authors) && authors.length > MAX_AUTHORS) {
    const message = `A batch holds at most ${MAX_AUTHORS} creators; this one has ${authors.length}.`;
    throw new ApiError(413, "too_many_authors", message);
  }
  const result = v.safeParse(Batch, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue) ?? "The batch";
  throw new ApiError(400, "invalid_batch", `${field} ${issue.message}.`);
}
