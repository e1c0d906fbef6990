import { useState, type ReactNode } from "react";

import { loadAudience } from "~actions/workbench/portraits/open-portraits";
import type { Facts } from "~lib/creators/facts";
import { hasAudience } from "~lib/portraits/audience";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";

import { Absent, PartFailure, ReadOn } from "./part-state";
import { BREAKDOWNS, ShareBars } from "./share-bars";

const AUDIENCES = ["viewers", "fans"] as const;

export function AudienceSection({ row, facts }: { row: UsableRow; facts: Facts }): ReactNode {
  const [whose, setWhose] = useState<(typeof AUDIENCES)[number]>("viewers");
  const audience = facts[whose]?.value;
  return (
    <section className="wide" aria-label={t(`part_${whose}`)}>
      <header>
        <h3>{t(`part_${whose}`)}</h3>
        <ReadOn facts={facts} part={whose} />
        <div className="audience-choice" role="group" aria-label={t("whoseAudience")}>
          {AUDIENCES.map((one) => (
            <button
              key={one}
              type="button"
              aria-pressed={one === whose}
              onClick={() => {
                setWhose(one);
                loadAudience(row, one);
              }}
            >
              {t(`audience_${one}`)}
            </button>
          ))}
        </div>
      </header>
      {audience && hasAudience(audience) ? (
        <div className="breakdowns">
          {BREAKDOWNS.map((breakdown) => (
            <div key={breakdown} className={breakdown}>
              <h4>{t(`breakdown_${breakdown}`)}</h4>
              <ShareBars audience={audience} breakdown={breakdown} />
            </div>
          ))}
        </div>
      ) : (
        <Absent row={row} part={whose} />
      )}
      <PartFailure row={row} parts={[whose]} />
    </section>
  );
}
