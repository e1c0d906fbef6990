import { readWorkbook } from "~lib/sheets/read-workbook";
import { readUpload } from "~lib/look-up/reading/read-list";

/** As the workbench reads a file, but with no worker. */
export const upload = (name, content) => readUpload(new File([content], name), readWorkbook);

export const homepageOf = (word) => `https://www.douyin.com/user/MS4wLjABAAAA${word}`;

/** The strongest sign of a line: an id, a problem, `#number`, `/homepage` or a nickname. */
export function signOf({ id, problem, douyinNumber, secUid, name }) {
  const homepage = secUid && `/${secUid.slice(12)}`;
  return id ?? problem ?? (douyinNumber && `#${douyinNumber}`) ?? homepage ?? name;
}
