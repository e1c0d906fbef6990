const SEPARATOR = " ｜ ";

/** Keeps all of both notes. Joining the same note again adds nothing. */
export function joinNotes(kept: string, added: string): string {
  const holds = (note: string, part: string): boolean =>
    part === "" || (SEPARATOR + note + SEPARATOR).includes(SEPARATOR + part + SEPARATOR);
  if (kept === "") return added;
  if (holds(kept, added)) return kept;
  return added
    .split(SEPARATOR)
    .reduce((note, part) => (holds(note, part) ? note : note + SEPARATOR + part), kept);
}

/** Applies an edit from `before` to `after` to a note that another tab may have changed since. */
export function editNote(stored: string, before: string, after: string): string {
  if (stored === before || after.includes(stored)) return after;
  const parts = stored.split(SEPARATOR);
  const own = parts.indexOf(before);
  return own === -1
    ? joinNotes(stored, after)
    : parts.with(own, after).filter(Boolean).join(SEPARATOR);
}
