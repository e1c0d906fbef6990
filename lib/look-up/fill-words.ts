import { ADDED, type Labels } from "~lib/sheets/fill/added-columns";
import type { FillWords } from "~lib/sheets/fill/request";
import { t } from "~lib/text";

export function fillWords(): FillWords {
  return {
    labels: Object.fromEntries(ADDED.map((id) => [id, t(`added_${id}`)])) as Labels,
    suffix: t("addedSuffix", { number: "{number}" }),
    unnamed: t("addedUnnamed"),
    given: t("addedGiven"),
  };
}
