import { useEffect, type ReactNode } from "react";

import { closePortraits } from "~actions/workbench/portraits/open-portraits";
import { t } from "~lib/text";
import { usePortraits } from "~stores/workbench/portraits";

import { Modal } from "../../controls/modal";
import { Card } from "./card";
import { Comparison } from "./comparison";

export function PortraitsDialog(): ReactNode {
  const rows = usePortraits((portraits) => portraits.opened);
  useEffect(() => closePortraits, []);
  const [first] = rows ?? [];
  if (!rows || !first) return null;
  const isCard = rows.length === 1;
  return (
    <Modal title={t(isCard ? "cardTitle" : "compare")} onClose={closePortraits}>
      <button type="button" className="close-portraits" onClick={closePortraits}>
        {t("close")}
      </button>
      {isCard ? <Card row={first} /> : <Comparison rows={rows} />}
    </Modal>
  );
}
