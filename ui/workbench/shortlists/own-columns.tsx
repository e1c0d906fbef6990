import type { KeyboardEvent, ReactNode } from "react";

import { removeFromOpenList } from "~actions/workbench/edit-list";
import { writeField } from "~actions/workbench/write-field";
import { columnHeader } from "~lib/results/columns";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { draftOf, useOpenList } from "~stores/workbench/shortlist";

import { RemoveButton } from "../remove-button";

/** As in a spreadsheet. While an IME composes, these keys are its own. */
function moveBetweenNotes({ key, nativeEvent, currentTarget }: KeyboardEvent<HTMLElement>): void {
  if (nativeEvent.isComposing || !["Enter", "ArrowDown", "ArrowUp"].includes(key)) return;
  nativeEvent.preventDefault();
  const row = currentTarget.closest("tr");
  const next = key === "ArrowUp" ? row?.previousElementSibling : row?.nextElementSibling;
  next?.querySelector<HTMLElement>(".note")?.focus();
}

function NoteBox({ row: { creator, note = "" } }: { row: Row }): ReactNode {
  const listId = useOpenList((state) => state.listId);
  // Straight from the store: a value that came a moment late would break an IME's composition.
  const draft = useOpenList(() => draftOf(listId, creator.key, "note"));
  const text = draft ? String(draft.after ?? "") : note;
  return (
    <input
      type="text"
      className="note"
      aria-label={columnHeader("note")}
      aria-description={creator.name}
      aria-invalid={draft?.hasFailed}
      autoComplete="off"
      placeholder={t("notePlaceholder")}
      title={text}
      value={text}
      onKeyDown={moveBetweenNotes}
      onChange={({ target }) => listId && writeField(listId, creator.key, "note", target.value)}
    />
  );
}

export const OWN_COLUMNS = [
  {
    id: "note",
    header: columnHeader("note"),
    width: 220,
    cell: (row: Row) => <NoteBox row={row} />,
  },
  {
    id: "remove",
    header: t("memberActions"),
    width: 62,
    cell: ({ creator }: Row) => (
      <RemoveButton
        aria-description={creator.name}
        onRemove={() => removeFromOpenList([creator.key])}
      >
        {t("memberRemove")}
      </RemoveButton>
    ),
  },
];
