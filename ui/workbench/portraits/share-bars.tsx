import type { ReactNode } from "react";

import type { Audience, Breakdown } from "~lib/portraits/audience";
import { keysOf, shareOf } from "~lib/portraits/shares";
import { t } from "~lib/text";

import { Bar } from "./bar";
import { percentText } from "./figure-text";

export const BREAKDOWNS: Breakdown[] = ["gender", "age", "cityTier", "group", "province"];
/** So that the largest of several even shares does not look like a majority. */
const SMALLEST_SCALE = 0.5;

function labelOf(breakdown: Breakdown, key: string): string {
  if (key === "female" || key === "male") return t(`share_${key}`);
  return breakdown === "age" && /^\d[\d+-]*$/.test(key) ? t("ageBand", { band: key }) : key;
}

interface Props {
  audience: Audience;
  breakdown: Breakdown;
  /** All that are drawn side by side, this one too. They share their lines and their scale. */
  among?: Audience[];
}

export function ShareBars({ audience, breakdown, among = [audience] }: Props): ReactNode {
  if (audience[breakdown].length === 0) return <p className="muted">{t("cellMissing")}</p>;
  const all = among.flatMap((one) => one[breakdown].map(([, share]) => share));
  const scale = breakdown === "gender" ? 1 : Math.max(SMALLEST_SCALE, ...all);
  return (
    <ul className="bar-list" aria-label={t(`breakdown_${breakdown}`)}>
      {keysOf(breakdown === "province" ? [audience] : among, breakdown).map((key) => {
        const share = shareOf(audience, breakdown, [key]);
        return (
          <li key={key}>
            <span>{labelOf(breakdown, key)}</span>{" "}
            <Bar value={share} scale={scale}>
              {share === undefined ? "-" : percentText(share)}
            </Bar>
          </li>
        );
      })}
    </ul>
  );
}
