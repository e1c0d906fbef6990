import { expect, test } from "vitest";

import { openBatchDialog } from "~actions/submit-batch";
import { useBatch } from "~stores/batch";
import { createView } from "~stores/view";

import { idOf, row } from "../support/fixtures";

test("a batch from a look-up names each creator once, and nobody whom the site does not know", async () => {
  chrome.runtime.sendMessage.mockResolvedValue({ value: { url: "https://example.com" } });
  const [again, unknown] = [row(1), row(3)];
  again.creator.key = "line:2";
  unknown.creator.problem = "notFound";
  await openBatchDialog(createView(), {
    rows: [row(1), row(2), again, unknown],
    unfinished: undefined,
  });
  const { authors, withoutId } = useBatch.getState().draft;
  expect([authors.map(({ authorId }) => authorId), withoutId]).toEqual([[idOf(1), idOf(2)], 1]);
});
