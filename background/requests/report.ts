import type { EndpointReport, RatesReport } from "~lib/messaging/messages/rates";
import type { RequestOf } from "~lib/messaging/protocol";
import { splitRateKey, type RateKey } from "~lib/rates/types";
import { ENDPOINTS, type Endpoint } from "~lib/xingtu/rates-api";
import { rates } from "~lib/xingtu/resources/rates";

import { readDetailChecks } from "./detail-rates";
import type { ResourceState } from "./resource-state";
import { policy, scheduler, sender } from "./service";

const ratesEndpointAt = (path: string): Endpoint => (path === ENDPOINTS.ase.path ? "ase" : "seed");

function reportEndpoints({ resource, transport, lastReplies }: ResourceState): EndpointReport[] {
  const whyOff = scheduler.halts.whyOff(resource);
  return resource.endpoints.map(({ path }) => {
    const last = lastReplies[path];
    const { via } = transport.state;
    if (whyOff) return { path, via, state: "off", failure: whyOff };
    if (last === "answered") return { path, via, state: "working" };
    return last ? { path, via, state: "failing", failure: last } : { path, via, state: "untried" };
  });
}

/** Where two resources share an endpoint, the first that has tried it speaks for it. */
function reportAllEndpoints(): EndpointReport[] {
  const byPath = new Map<string, EndpointReport>();
  for (const report of policy.states.all.flatMap(reportEndpoints)) {
    const state = byPath.get(report.path)?.state ?? "untried";
    if (state === "untried") byPath.set(report.path, report);
  }
  return [...byPath.values()];
}

export async function readRatesReport({
  withReplies,
}: RequestOf<"readRatesReport">): Promise<RatesReport> {
  const { endpoints, transport } = policy.states.of(rates);
  const { failures, replies } = sender.log;
  return {
    endpoint: endpoints.state.isProven ? ratesEndpointAt(endpoints.state.preferred) : undefined,
    transport: transport.state.via,
    halt: scheduler.halts.cause ?? scheduler.halts.whyOff(rates),
    endpoints: reportAllEndpoints(),
    recentFailures: failures.map(({ path, failure }) => ({
      endpoint: ratesEndpointAt(path),
      failure,
    })),
    detailChecks: await readDetailChecks(),
    ...(withReplies && {
      replies: replies.map(({ key, path, via, response }) => ({
        endpoint: ratesEndpointAt(path),
        ...splitRateKey(key as RateKey),
        via,
        response,
      })),
    }),
  };
}
