// What the product should give, worked out without its code.

export function shownAs(raw) {
  if (raw === undefined) return "";
  const range = /^([\d.]+)%? ?- ?([\d.]+)%$/.exec(raw);
  return range ? `${range[1]}% - ${range[2]}%` : raw.replace(/^(.+)以上$/, ">$1");
}

export function lowerBound(raw) {
  if (raw === undefined) return undefined;
  return raw.startsWith("<") ? 0 : Number(/[\d.]+/.exec(raw)[0]);
}

export function atLeast(creators, threshold, rate = "single") {
  return creators.filter((creator) => lowerBound(creator[rate]) >= threshold);
}

export function bestFirst(creators, rate = "single") {
  return creators.toSorted((a, b) => (lowerBound(b[rate]) ?? -1) - (lowerBound(a[rate]) ?? -1));
}

export function idsOf(creators) {
  return creators.map(({ id }) => id);
}
