import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";

import { writeField } from "~actions/workbench/write-field";
import { columnHeader } from "~lib/results/columns";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { draftOf, useOpenList } from "~stores/workbench/shortlist";

import { moveBetweenRows } from "./move-between-rows";

const BORDERS_PX = 2;

/** Shift+Enter breaks a line, and in a note of several lines the arrows move the caret. */
function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
  const { key, shiftKey, currentTarget: box } = event;
  const isTall = box.offsetHeight > (box.parentElement?.offsetHeight ?? 0);
  const isAtEdge = box.selectionStart === (key === "ArrowUp" ? 0 : box.value.length);
  if (!shiftKey && (key === "Enter" || !isTall || isAtEdge)) moveBetweenRows(event);
}

/** One line in the table, which opens to the whole note while it has the focus. */
export function NoteBox({ row: { creator, note = "" } }: { row: Row }): ReactNode {
  const listId = useOpenList((state) => state.listId);
  // Straight from the store: a value that came a moment late would break an IME's composition.
  const draft = useOpenList(() => draftOf(listId, creator.key, "note"));
  const text = draft ? String(draft.after ?? "") : note;
  const ref = useRef<HTMLTextAreaElement>(null);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => {
    const box = ref.current;
    if (!box) return;
    box.style.height = "";
    if (isOpen) box.style.height = `${box.scrollHeight + BORDERS_PX}px`;
  }, [isOpen, text]);
  return (
    <span className="note">
      <textarea
        ref={ref}
        rows={1}
        aria-label={columnHeader("note")}
        aria-description={creator.name}
        aria-invalid={draft?.failure !== undefined}
        placeholder={t("notePlaceholder")}
        title={text}
        value={text}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
        onChange={({ target }) => listId && writeField(listId, creator.key, "note", target.value)}
      />
    </span>
  );
}
