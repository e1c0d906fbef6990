import { useId, useState, type ReactNode } from "react";

import { startLookUp, takeFile, typeList } from "~actions/workbench/take-list";
import { PeriodSchema } from "~lib/rates/types";
import { MAX_CREATORS } from "~lib/sheets/limits";
import { t } from "~lib/text";
import { useLookUp } from "~stores/workbench/look-up";

import { Select } from "../../controls/select";
import { ColumnChoices } from "./column-choices";

/** The refused ones too, so that choosing one brings the message on how to save it. */
const ENDINGS = ".xlsx,.csv,.tsv,.txt,.xls,.et";

function FileDrop({ disabled }: { disabled: boolean }): ReactNode {
  const id = useId();
  const name = useLookUp(({ upload }) => upload?.list && upload.name);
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

export function ListInput(): ReactNode {
  const id = useId();
  const text = useLookUp((state) => state.text);
  const period = useLookUp((state) => state.period);
  const isRunning = useLookUp((state) => state.run !== undefined);
  const hint = useLookUp(({ upload, source }) => {
    if (!upload || !text.trim()) return "lookUpLimit";
    return source === "text" ? "lookUpTakesText" : "lookUpTakesFile";
  });
  return (
    <div className="card list-input">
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
        <span className="muted">{t(hint, { count: MAX_CREATORS.toLocaleString("en") })}</span>
        <Select
          label={t("period")}
          value={period}
          disabled={isRunning}
          options={PeriodSchema.options.map((days) => [days, t("periodDays", { days })])}
          onChange={(chosen) => useLookUp.setState({ period: chosen })}
        />
        <button
          type="button"
          className="primary"
          disabled={isRunning}
          onClick={() => void startLookUp()}
        >
          {t("lookUpStart")}
        </button>
      </div>
      <ColumnChoices disabled={isRunning} />
    </div>
  );
}
