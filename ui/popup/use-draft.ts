import { useRef, useState } from "react";
import * as v from "valibot";

import { SettingsSchema, TEXT_FIELDS, type Settings } from "~lib/account/settings";
import { parseJson } from "~lib/util/json";

/** In localStorage, whose writes end before the popup can close, and which no content script sees. */
const KEY = "settings-draft-1";

/** Text stays as it was typed: the settings' own schema would trim it. */
const DraftSchema = v.partial(
  v.object({
    ...SettingsSchema.entries,
    ...v.entriesFromList(TEXT_FIELDS, v.string()),
  }),
);

type Draft = Partial<Settings>;

function readDraft(): Draft {
  const parsed = v.safeParse(DraftSchema, parseJson(localStorage.getItem(KEY) ?? ""));
  return parsed.success ? parsed.output : {};
}

function writeDraft(draft: Draft): void {
  if (Object.keys(draft).length > 0) localStorage.setItem(KEY, JSON.stringify(draft));
  else localStorage.removeItem(KEY);
}

/** Settings that were typed and not saved. Chrome closes the popup whenever the user leaves it. */
export function useDraft(): {
  draft: Draft;
  change: (fields: Draft) => void;
  /** Forgets these values, but not what was typed over them since. */
  forget: (fields: Draft) => void;
} {
  const [draft, setDraft] = useState(readDraft);
  const latest = useRef(draft);
  const replace = (next: Draft): void => {
    latest.current = next;
    setDraft(next);
    writeDraft(next);
  };
  return {
    draft,
    change: (fields) => replace({ ...latest.current, ...fields }),
    forget: (fields) => replace(differences(latest.current, fields)),
  };
}

/** The fields of the draft that have another value in `other`. */
export function differences(draft: Draft, other: Draft): Draft {
  return Object.fromEntries(
    Object.entries(draft).filter(([field, value]) => other[field as keyof Draft] !== value),
  );
}
