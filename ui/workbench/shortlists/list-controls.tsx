import { useState, type ReactNode } from "react";

import { backUp, restore } from "~actions/workbench/back-up";
import { nameList, removeFromOpenList } from "~actions/workbench/edit-list";
import { openList } from "~actions/workbench/open-list";
import type { Shortlist } from "~lib/library/shortlist";
import { t } from "~lib/text";

import { Modal } from "../../controls/modal";
import { Select } from "../../controls/select";
import { NameDialog } from "../../results/name-dialog";

interface Props {
  lists: Shortlist[];
  list: Shortlist & { count: number };
  isBusy: boolean;
}

/** Asks first, because 撤销 lasts only as long as the page. */
function DeleteList({ list, isBusy }: Omit<Props, "lists">): ReactNode {
  const [askedId, setAskedId] = useState<string>();
  const close = (): void => setAskedId(undefined);
  const remove = (): void => {
    close();
    void removeFromOpenList();
  };
  return (
    <>
      <button type="button" className="quiet" disabled={isBusy} onClick={() => setAskedId(list.id)}>
        {t("listDelete")}
      </button>
      {askedId === list.id && (
        <Modal title={t("listDelete")} onClose={close}>
          <p>{t("listDeleteAsks", { name: list.name, count: list.count })}</p>
          <div className="row">
            <span className="spacer" />
            <button type="button" onClick={close}>
              {t("cancel")}
            </button>
            <button type="button" className="primary" onClick={remove}>
              {t("listDeleteConfirm")}
            </button>
          </div>
        </Modal>
      )}
    </>
  );
}

export function ListChoice({ lists, list, isBusy }: Props): ReactNode {
  const [renamed, setRenamed] = useState<Shortlist>();
  return (
    <div className="list-choice">
      <Select
        label={t("listChoice")}
        value={list.id}
        options={lists.map(({ id, name }) => [id, name])}
        disabled={isBusy}
        onChange={(id) => void openList(id)}
      />
      <button type="button" className="quiet" onClick={() => setRenamed(list)}>
        {t("listRename")}
      </button>
      <DeleteList list={list} isBusy={isBusy} />
      {renamed && (
        <NameDialog
          title={t("listRename")}
          label={t("shortlistName")}
          initial={renamed.name}
          confirm={t("nameConfirm")}
          onConfirm={(name) => nameList(renamed.id, name)}
          onClose={() => setRenamed(undefined)}
        />
      )}
    </div>
  );
}

export function BackupControls(): ReactNode {
  const take = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) void restore(file);
    // Or the same file could not be chosen twice.
    input.value = "";
  };
  return (
    <>
      <button type="button" title={t("backUpHint")} onClick={() => void backUp()}>
        {t("backUp")}
      </button>
      <label className="button file-button" title={t("restoreHint")}>
        {t("restore")}
        <input type="file" accept=".json" onChange={({ target }) => take(target)} />
      </label>
    </>
  );
}
