import { useId, useState, type ReactNode } from "react";

import type { LookUpRow } from "~lib/look-up/look-up-row";
import type { Hit, Uncertain } from "~lib/look-up/matching/match";
import { describeUncertainty } from "~lib/look-up/note";
import type { Line } from "~lib/look-up/reading/line";
import { t } from "~lib/text";
import { detailPageUrl } from "~lib/xingtu/routes";

import { Modal } from "../../controls/modal";

const COMPACT = new Intl.NumberFormat("zh-CN", { notation: "compact", maximumFractionDigits: 1 });

function followersText(followers: number | undefined): string | false {
  return followers !== undefined && t("chooserFollowers", { count: COMPACT.format(followers) });
}

function describeLine({ name, text, douyinNumber, rewrittenId, followers }: Line): string {
  return [
    name ?? text,
    name && douyinNumber && `${t("method_douyinNumber")} ${douyinNumber}`,
    rewrittenId && `${t("method_id")} ${rewrittenId}`,
    followersText(followers),
  ]
    .filter(Boolean)
    .join(" · ");
}

function describeHit({ followers, region, types }: Hit): string {
  return [followersText(followers), region, types.join("、")].filter(Boolean).join(" · ");
}

interface Props {
  row: LookUpRow;
  match: Uncertain;
  /** Without a hit, none of them is meant. */
  onChoose: (hit: Hit | undefined) => void;
  onClose: () => void;
}

/** Nobody is picked at first: the likeliest candidate is still a guess. */
export function CreatorChooser({ row, match, onChoose, onClose }: Props): ReactNode {
  const group = useId();
  const { line, outcome } = row.lookUp;
  const [pickedId, setPickedId] = useState(outcome.status === "matched" ? outcome.id : undefined);
  const picked = match.candidates.find(({ id }) => id === pickedId);
  return (
    <Modal title={t("chooseCreator")} onClose={onClose}>
      <div className="chooser-line">
        <p>
          <span className="muted">{t("lookUpGiven")}</span> <strong>{describeLine(line)}</strong>
        </p>
        <p className="warning">{describeUncertainty(match)}</p>
      </div>
      <div className="candidates" role="radiogroup" aria-label={t("chooserCandidates")}>
        {match.candidates.map((hit) => (
          <div key={hit.id} className="candidate">
            <label>
              <input
                type="radio"
                name={group}
                value={hit.id}
                checked={hit === picked}
                onChange={() => setPickedId(hit.id)}
              />
              <span>
                <strong>{hit.name || hit.id}</strong>{" "}
                <span className="muted">{describeHit(hit)}</span>
              </span>
            </label>
            <a href={detailPageUrl(hit.id)} target="_blank" rel="noopener">
              {t("chooserLink")}
            </a>
          </div>
        ))}
      </div>
      <div className="row">
        <button type="button" onClick={() => onChoose(undefined)}>
          {t("chooserNone")}
        </button>
        <span className="spacer" />
        <button type="button" onClick={onClose}>
          {t("cancel")}
        </button>
        <button
          type="button"
          className="primary"
          disabled={!picked}
          onClick={() => onChoose(picked)}
        >
          {t("chooserConfirm")}
        </button>
      </div>
    </Modal>
  );
}
