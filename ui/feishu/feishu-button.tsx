import type { ReactNode } from "react";

import { openFeishuDialog } from "~actions/send-to-feishu";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { useFeishu } from "~stores/feishu";

import { FeishuDialog } from "./feishu-dialog";
import { useViewStore } from "../results/use-view";

export function FeishuButton({ set, disabled }: { set: RowSet; disabled: boolean }): ReactNode {
  const view = useViewStore();
  const draft = useFeishu((feishu) => feishu.draft);
  // A dialog that was closed in mid-send stays closed until that send has ended.
  const isStopping = useFeishu(({ sending }) => sending?.isStopping ?? false);
  return (
    <>
      <button
        type="button"
        disabled={disabled || isStopping}
        onClick={() => void openFeishuDialog(view, set)}
      >
        {t("sendToFeishu")}
      </button>
      {draft && <FeishuDialog draft={draft} />}
    </>
  );
}
