import type { ReactNode } from "react";

import { isSameBitable, wikiPageOf } from "~lib/feishu/link";
import { t } from "~lib/text";
import { typeAppToken, typeCode, typeLink, useFeishu } from "~stores/feishu";

import { TextField } from "../controls/text-field";

function WikiSteps(): ReactNode {
  return (
    <div className="callout feishu-steps">
      <p>{t("feishuWiki")}</p>
      <ol>
        <li>{t("feishuWikiStep1")}</li>
        <li>{t("feishuWikiStep2")}</li>
      </ol>
      <p className="muted">{t("feishuWikiOtherWay")}</p>
    </div>
  );
}

/** The link and the code, with where to find each. */
export function Inputs({ onEnter }: { onEnter: () => void }): ReactNode {
  const { link, appToken, code, remembered, linkProblem, codeProblem, sending } = useFeishu();
  const shared = { className: "stacked", readOnly: Boolean(sending), onEnter };
  const isWiki = wikiPageOf(link) !== undefined;
  const problem = linkProblem && t(`feishu_${linkProblem}`);
  const isAboutToken = linkProblem === "wikiLink" || linkProblem === "notAppToken";
  const isRemembered = isSameBitable({ link, appToken }, remembered);
  return (
    <>
      <div className="feishu-input">
        <TextField
          {...shared}
          label={t("feishuLink")}
          placeholder="https://….feishu.cn/base/…"
          value={link}
          problem={isAboutToken ? undefined : problem}
          onChange={typeLink}
        />
        {isWiki ? !isRemembered && <WikiSteps /> : <p className="muted">{t("feishuLinkHint")}</p>}
      </div>
      {isWiki && (
        <TextField
          {...shared}
          label={t("feishuAppToken")}
          value={appToken}
          problem={isAboutToken ? problem : undefined}
          onChange={typeAppToken}
        />
      )}
      <div className="feishu-input">
        <TextField
          {...shared}
          label={t("feishuCode")}
          placeholder={isRemembered ? t("feishuCodeRemembered") : "pt-…"}
          value={code}
          problem={codeProblem && t(`feishu_${codeProblem}`)}
          onChange={typeCode}
        />
        <p className="muted">{t("feishuCodeHint")}</p>
      </div>
    </>
  );
}
