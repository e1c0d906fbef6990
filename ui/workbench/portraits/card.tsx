import type { ReactNode } from "react";

import type { Facts } from "~lib/creators/facts";
import { creatorFromFacts } from "~lib/creators/to-row";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";
import { detailPageUrl } from "~lib/xingtu/routes";
import { usePortraits } from "~stores/workbench/portraits";

import { AudienceSection } from "./audience-section";
import { countText } from "./figure-text";
import { PricesSection } from "./prices-section";
import { RatesSection } from "./rates-section";
import { VideosSection } from "./videos-section";

export function CreatorHeading({ row, facts }: { row: UsableRow; facts: Facts }): ReactNode {
  const { id } = row.creator;
  const latest = creatorFromFacts(id, facts);
  const { name, followers, region, types } = latest.name ? latest : row.creator;
  const count = followers !== undefined && t("followersOf", { count: countText(followers) });
  return (
    <p className="creator">
      <a href={detailPageUrl(id)} target="_blank" rel="noopener">
        {name || id}
      </a>{" "}
      <span className="muted">{[count, region, ...types].filter(Boolean).join(" · ")}</span>
    </p>
  );
}

/** The latest that is known of one creator, whatever their row's scan saw. */
export function Card({ row }: { row: UsableRow }): ReactNode {
  const facts = usePortraits((portraits) => portraits.facts.get(row.creator.id)) ?? {};
  return (
    <div className="creator-card">
      <CreatorHeading row={row} facts={facts} />
      <RatesSection row={row} facts={facts} />
      <PricesSection row={row} facts={facts} />
      <AudienceSection row={row} facts={facts} />
      <VideosSection row={row} facts={facts} />
    </div>
  );
}
