/** Holds back the requests that fit, so that a test can act in mid-scan at any machine's speed. */
export function hold(site, fits) {
  let release;
  const until = new Promise((resolve) => (release = resolve));
  site.intercept = (request) => (fits(request) ? { until } : undefined);
  return release;
}
