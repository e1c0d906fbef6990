import { hashOf } from "../data/random";
import { A3_COUNTS, SEARCH_COUNTS } from "../data/vocabulary";
import type { Creator } from "../types";
import { decoyCreator } from "./decoys";
import { NOT_FOUND, success, type Reply } from "./reply";
import type { World } from "./world";

type Rates = Pick<Creator, "single" | "personal">;

export function ratesOf(world: World, id: string, range: number): Rates {
  const creator = world.byId.get(id) ?? decoyCreator(id);
  return range === 90
    ? { single: creator?.single90, personal: creator?.personal90 }
    : { single: creator?.single, personal: creator?.personal };
}

function rateFields({ single, personal }: Rates): object {
  return { avg_search_after_view_rate: single, personal_avg_search_after_view_rate: personal };
}

export function aseReply(world: World, id: string, range: number): Reply {
  if (world.samples) return NOT_FOUND;
  const fields = rateFields(ratesOf(world, id, range));
  switch (world.switches.ratesEndpoint) {
    case "both":
    case "ase":
      return success({ data: fields });
    case "ase-top-level":
      return success(fields);
    case "seed-ase-empty":
      return success({ data: {} });
    default:
      return NOT_FOUND;
  }
}

export function seedReply(world: World, id: string, range: number): Reply {
  if (world.samples) return { status: 200, body: world.samples.rates };
  if (!["both", "seed", "seed-ase-empty"].includes(world.switches.ratesEndpoint)) return NOT_FOUND;
  const rates = ratesOf(world, id, range);
  const count = (buckets: string[], salt: string): string | undefined =>
    buckets[hashOf(`${salt}${id}${range}`) % buckets.length];
  return success({
    avg_a3_incr_cnt: count(A3_COUNTS, "a3"),
    ...(rates.single !== undefined && {
      avg_search_after_view_cnt: count(SEARCH_COUNTS, "single"),
      avg_search_after_view_rate_rank_percent: "0.5",
    }),
    ...(rates.personal !== undefined && {
      personal_avg_search_after_view_cnt: count(SEARCH_COUNTS, "personal"),
      personal_avg_search_after_view_rate_rank_percent: "0.75",
    }),
    ...rateFields(rates),
    modify_time: "1776860000",
  });
}
