import { neutralizeFormula, toCsv } from "../lib/export/csv-format";
import { detailPageUrl } from "../lib/xingtu/routes";
import type { Batch } from "./batch";

const HEADER = ["达人ID", "达人名称", "批次名称", "提交人", "创建时间", "达人主页"];
/** A spreadsheet rounds 19 digits, but not a link. The file's name is where a CSV can say so. */
const WARNING = "Excel会改写达人ID_完整ID见达人主页列";

export function batchToCsv(batch: Batch): string {
  const shared = [batch.batchName, batch.creatorName, batch.createdAt].map(neutralizeFormula);
  const rows = batch.authors.map(({ authorId, authorName }) => [
    authorId,
    neutralizeFormula(authorName),
    ...shared,
    detailPageUrl(authorId),
  ]);
  return toCsv([HEADER, ...rows]);
}

export function csvHeaders(batchId: string): Record<string, string> {
  // What is left is safe in a file name and, once percent-encoded, in the header (RFC 8187).
  const name = encodeURIComponent(`${batchId.replace(/[^\p{L}\p{N}-]+/gu, "_")}_${WARNING}`);
  return {
    "Content-Type": "text/csv; charset=utf-8",
    "Content-Disposition": `attachment; filename="batch.csv"; filename*=UTF-8''${name}.csv`,
  };
}
