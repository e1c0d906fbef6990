import { useId, useState, type ReactNode } from "react";

import { startLookUp, takeFile, typeList } from "~actions/workbench/look-up/take-list";
import { PeriodSchema } from "~lib/rates/types";
import { MAX_CREATORS } from "~lib/sheets/limits";
import { t } from "~lib/text";
import { refusalIn, useLookUpTab, type OpenLookUp } from "~stores/workbench/look-up";

import { Select } from "../../controls/select";
import { TickBox } from "../../controls/tick-box";
import { ColumnChoices } from "./column-choices";
import { IgnoredList } from "./ignored-list";

/** The refused ones too, so that choosing one brings the message on how to save it. */
const ENDINGS = ".xlsx,.csv,.tsv,.txt,.xls,.et";

function FileDrop({ disabled }: { disabled: boolean }): ReactNode {
  const id = useId();
  const name = useLookUpTab(({ upload }) => upload?.id && upload.name);
  const [isOver, setIsOver] = useState(false);
  return (
    <div className="source">
      <label htmlFor={id}>{t("lookUpUpload")}</label>
      <div className={isOver ? "drop over" : "drop"}>
        <strong>{name ?? t("lookUpDrop")}</strong>
        <span className="muted">{t(name ? "lookUpReplace" : "lookUpFormats")}</span>
        <input
          id={id}
          type="file"
          title=""
          accept={ENDINGS}
          disabled={disabled}
          onDragEnter={() => setIsOver(true)}
          onDragLeave={() => setIsOver(false)}
          onDrop={() => setIsOver(false)}
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) void takeFile(file);
            // The same file can then be chosen again after it was corrected.
            target.value = "";
          }}
        />
      </div>
    </div>
  );
}

/** The tab's own panel: what to look up, and what was made of it. */
export function ListInput({ shown }: { shown: OpenLookUp | undefined }): ReactNode {
  const id = useId();
  const state = useLookUpTab();
  const { text, period, wantsPrices, upload, source } = state;
  const isRunning = shown?.run !== undefined;
  const isLookedUp =
    shown?.isStarted &&
    (source === "text" ? !text.trim() || shown.source === text : upload?.id === shown.head.id);
  const takes = source === "text" ? "lookUpTakesText" : "lookUpTakesFile";
  const hint = upload?.id && text.trim() ? takes : "lookUpLimit";
  return (
    <div className="list-input">
      <div className="source">
        <label htmlFor={id}>{t("lookUpText")}</label>
        <textarea
          id={id}
          value={text}
          spellCheck={false}
          placeholder={t("lookUpPlaceholder")}
          onChange={({ target }) => typeList(target.value)}
        />
      </div>
      <FileDrop disabled={isRunning} />
      <div className="start">
        <Select
          label={t("period")}
          value={period}
          disabled={isRunning}
          options={PeriodSchema.options.map((days) => [days, t("periodDays", { days })])}
          onChange={(chosen) => useLookUpTab.setState({ period: chosen })}
        />
        <TickBox
          label={t("lookUpWithPrices")}
          isTicked={wantsPrices}
          onChange={(isTicked) => useLookUpTab.setState({ wantsPrices: isTicked })}
        />
        <button
          type="button"
          className={isLookedUp || refusalIn(state) ? undefined : "primary"}
          disabled={isRunning}
          onClick={() => void startLookUp()}
        >
          {t("lookUpStart")}
        </button>
        <span className="muted">{t(hint, { count: MAX_CREATORS.toLocaleString("en") })}</span>
      </div>
      {shown && <ColumnChoices list={shown.list} disabled={isRunning} />}
      {shown && <IgnoredList ignored={shown.list.ignored} disabled={isRunning} />}
    </div>
  );
}
