/** As in `2026-04-22 09:05:07`, which sorts as text and which spreadsheets read as a time. */
export function localTime(at: number): string {
  const local = new Date(at - new Date(at).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace("T", " ");
}

export function localDate(at: number): string {
  return localTime(at).slice(0, 10);
}
