import { readUpload } from "~lib/look-up/read-list";
import { readWorkbook } from "~lib/sheets/read-workbook";

/** As the workbench reads a file, but with no worker. */
export const upload = (name, content) => readUpload(new File([content], name), readWorkbook);
