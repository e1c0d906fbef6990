import { readFacts } from "~lib/creators/fact-store";
import { mergeFacts, type CreatorFacts, type Facts } from "~lib/creators/facts";
import { factsOfCreator, factsOfResult } from "~lib/creators/to-facts";
import { logError } from "~lib/errors/log";
import { saveAskedCreators, withAsked } from "~lib/portraits/asked-creators";
import { isPartFresh, type Part } from "~lib/portraits/parts";
import { toRateResult } from "~lib/rates/state";
import type { UsableRow } from "~lib/results/row";
import { question, type Question, type Result } from "~lib/xingtu/question";
import { factsOf } from "~lib/xingtu/resources";
import { notePortraits, usePortraits, type PartState } from "~stores/workbench/portraits";

import { fill, type Ask, type Filled, type FillOptions, type Task } from "../../fill";

/** Each drawing ranks the table again. */
const DRAW_EVERY_MS = 200;
const RATES_OF: Partial<Record<Part, Part>> = { counts30: "30", counts90: "90" };

interface Options extends FillOptions {
  partsOf: (row: UsableRow) => Part[];
  addsColumns?: boolean;
  /** The facts hold only the videos' medians, so the list is asked for even when they are fresh. */
  listsVideos?: boolean;
}

/** Which load last began each part. An earlier one that ends must leave its state alone. */
const loaders = new Map<Question, object>();

function factsOfRow({ creator, period, rates }: UsableRow): Facts {
  return mergeFacts(factsOfCreator(creator), factsOfResult(period, toRateResult(rates)));
}

/** A library that cannot be read or written costs only the requests that it would have spared. */
async function readKnown(rows: UsableRow[], addsColumns: boolean): Promise<Map<string, Facts>> {
  const ids = rows.map(({ creator }) => creator.id);
  usePortraits.setState(({ asked }) => ({ asked: withAsked(asked, ids, addsColumns) }));
  saveAskedCreators(ids, addsColumns).catch((error: unknown) => logError("portraits", error));
  const stored = await readFacts(ids).catch((error: unknown) => logError("portraits", error));
  const entries = rows.map((row): CreatorFacts => {
    const { id } = row.creator;
    return [id, mergeFacts(stored?.get(id) ?? {}, factsOfRow(row))];
  });
  return new Map(entries);
}

function stateAfter(result: Result): PartState | undefined {
  return "failure" in result ? result.failure : result.isUnconfirmed && "unconfirmed";
}

/** Asks for the parts that are missing or old, and keeps the store told of each. */
export async function loadParts(rows: UsableRow[], options: Options): Promise<Filled> {
  const { partsOf, addsColumns = false, listsVideos = false } = options;
  const loader = {};
  const keysOf = (row: UsableRow): Question[] =>
    partsOf(row).map((part) => question(part, row.creator.id));
  const unsettled = new Set(rows.flatMap(keysOf));
  for (const key of unsettled) loaders.set(key, loader);
  notePortraits(
    [],
    [...unsettled].map((key) => [key, "loading"]),
  );

  const known = await readKnown(rows, addsColumns);
  const readings: CreatorFacts[] = [...known];
  const states: [Question, PartState | undefined][] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  function draw(): void {
    clearTimeout(timer);
    timer = undefined;
    const own = states.splice(0).filter(([key]) => loaders.get(key) === loader);
    notePortraits(readings.splice(0), own);
  }
  function settle(key: Question, state: PartState | undefined): void {
    unsettled.delete(key);
    states.push([key, state]);
    timer ??= setTimeout(draw, addsColumns ? DRAW_EVERY_MS : 0);
  }

  async function load(ask: Ask, id: string, part: Part, parts: Part[]): Promise<void> {
    const rates = RATES_OF[part];
    // Where the second endpoint is in use, the rates bring the counts along.
    if (rates && parts.includes(rates)) await load(ask, id, rates, []);
    const key = question(part, id);
    const needsList = listsVideos && part === "videos";
    if (!needsList && isPartFresh(known.get(id) ?? {}, part)) return settle(key, undefined);
    const result = await ask(part, id, { isOptional: rates !== undefined });
    for (const [, facts] of factsOf(key, result)) {
      known.set(id, mergeFacts(known.get(id) ?? {}, facts));
      readings.push([id, facts]);
    }
    if (needsList) await showVideos(ask, id);
    settle(key, stateAfter(result));
  }

  const tasks = rows.map((row): Task => async (ask) => {
    const parts = partsOf(row);
    await Promise.all(parts.map((part) => load(ask, row.creator.id, part, parts)));
  });
  draw();
  const filled = await fill(tasks, options);
  const cause = filled.unfinished === "stopped" ? undefined : filled.unfinished;
  for (const key of unsettled) states.push([key, cause]);
  draw();
  for (const key of rows.flatMap(keysOf)) if (loaders.get(key) === loader) loaders.delete(key);
  return filled;
}

async function showVideos(ask: Ask, id: string): Promise<void> {
  const videos = await ask("videos", id);
  const isOpen = usePortraits.getState().opened?.[0]?.creator.id === id;
  if (isOpen && "value" in videos) usePortraits.setState({ videos });
}
