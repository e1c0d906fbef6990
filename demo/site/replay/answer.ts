import type { Bundle } from "../../../lib/diagnostics/format";
import type { SiteResponse } from "../../../lib/xingtu/site-response";
import { faults } from "../faults";
import { REPLAY_HEADER } from "../protocol";
import type { Fault, LoggedRequest } from "../types";

function asFault({ status, text, captcha, redirected, retryAfter }: SiteResponse): Fault {
  if (redirected) return faults.loginRedirect();
  if (status === 0) return { drop: true };
  const headers = {
    ...(captcha && faults.captcha().headers),
    ...(retryAfter && { "retry-after": retryAfter }),
  };
  return { status, headers, body: text };
}

/** A file holds few rates replies, so the endpoint's last one also answers for everybody else. */
function answerRates({ rates }: Bundle, { endpoint, authorId, fromPage }: LoggedRequest): Fault {
  const via = fromPage ? "tab" : "worker";
  const ofEndpoint = rates.filter((record) => record.endpoint === endpoint);
  const sentAlike = ofEndpoint.filter((record) => record.via === via);
  const record =
    sentAlike.findLast((each) => each.authorId === authorId) ??
    sentAlike.at(-1) ??
    ofEndpoint.at(-1);
  return record ? asFault(record.response) : { status: 404 };
}

/** What the site answered when the file was saved. */
export function recordedAnswer(bundle: Bundle, request: LoggedRequest): Fault {
  if (request.kind === "rates") return answerRates(bundle, request);
  const record = bundle.lists[Number(request.headers[REPLAY_HEADER])];
  if (!record) return { status: 404 };
  return record.response ? asFault(record.response) : { hang: true };
}
