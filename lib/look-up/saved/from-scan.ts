import { factsOfCreator, factsOfResult } from "~lib/creators/to-facts";
import type { ScanSummary } from "~lib/library/saved-scan";
import { splitRateKey, type RateKey, type RateResult } from "~lib/rates/types";
import type { Creator } from "~lib/xingtu/creator";

import { Answers } from "../answers";
import { matchKeyOf, rowKeysOf } from "../line-keys";
import type { Line } from "../reading/line";
import type { SavedLookUp } from "./saved-look-up";

/** A look-up as format 2 stored it: a scan whose creators were its lines. */
export interface LookUpScan {
  summary: ScanSummary;
  creators: Creator[];
  results: [RateKey, RateResult][];
  ticks: string[];
}

/** The sheet was not kept. The name of a line with a problem is the user's own words. */
function lineOf({ id, name, problem }: Creator, row: number): Line {
  const place = { table: 0, sheet: 0, row };
  if (id) return { ...place, id, text: id, ...(problem && name && { name }) };
  return { ...place, text: name, problem: problem === "idRewritten" ? problem : "notAnId" };
}

function answersOf({ summary, creators, results }: LookUpScan, lines: Line[]): Answers {
  const answers = new Answers();
  for (const [key, result] of results) {
    const { authorId: id, period } = splitRateKey(key);
    const rates = "failure" in result || result.isUnconfirmed ? result : undefined;
    answers.add({ kind: "finding", id, finding: { facts: factsOfResult(period, result), rates } });
  }
  creators.forEach((creator, place) => {
    const { id, name, problem } = creator;
    const line = lines[place];
    if (!id || !line) return;
    const figures = problem ? "notFound" : name || !summary.head.unfinished ? "done" : undefined;
    answers.add({ kind: "finding", id, finding: { facts: factsOfCreator(creator), figures } });
    if (problem)
      answers.add({ kind: "match", key: matchKeyOf(line), match: { status: "notFound" } });
  });
  return answers;
}

export function lookUpFromScan(scan: LookUpScan): SavedLookUp & { ticks: string[] } {
  const { head, name, sequence, startedAt, hasGaps } = scan.summary;
  const lines = scan.creators.map(lineOf);
  const ticked = new Set(scan.ticks);
  return {
    summary: {
      id: head.id,
      label: head.keyword,
      period: head.window,
      wantsPrices: false,
      name,
      sequence,
      startedAt,
      revision: 0,
      count: lines.length,
      sourceSize: 0,
      unfinished: head.unfinished ?? (hasGaps ? "reloaded" : undefined),
    },
    list: { lines, tables: [], ignored: [], takenBack: [], sheetNames: [] },
    log: answersOf(scan, lines).toLog(),
    ticks: rowKeysOf(lines).filter((_, place) => ticked.has(scan.creators[place]?.key ?? "")),
  };
}
