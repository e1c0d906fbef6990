import { strFromU8, strToU8, zipSync } from "fflate";

import { ListRefusal, MAX_ROWS } from "./limits";
import { unpack } from "./unpack";

const WORKSHEET = /worksheets\/[^/]+\.xml$/i;
const NEEDED = /\.(xml|rels)$/i;
const NOT_NEEDED =
  /(^|\/)(drawings|charts|pivotCache|externalLinks|theme|docProps)\/|calcChain|comments/i;

/** Formatting a whole column leaves up to a million of these. */
const EMPTY_CELL = /<c r="[^<>]*\/>/g;
const EMPTY_ROW = /<row r="[^<>]*(?:\/>|><\/row>)/g;
const FILLED_ROW = /<\/(?:\w+:)?c>\s*<\/(?:\w+:)?row>/g;
/** SheetJS would make a cell for every place in the range. */
const LINK_OVER_RANGE = /(<(?:\w+:)?hyperlink\s[^<>]*?ref="[A-Z]+\d+):[A-Z]+\d+"/g;
/** The built-in dates and times of Chinese Excel, for which SheetJS gives no format code. */
const CHINESE_TIME = /(<(?:\w+:)?xf\s[^<>]*?numFmtId=")(?:3[2-5]|5[56])"/g;
const CHINESE_DATE = /(<(?:\w+:)?xf\s[^<>]*?numFmtId=")(?:2[7-9]|3[016]|5[0-478])"/g;

function countRows(xml: string, most: number): number {
  const rows = xml.matchAll(FILLED_ROW);
  let count = 0;
  while (count <= most && !rows.next().done) count++;
  return count;
}

export interface WorkbookParts {
  /** Uncompressed, and without pictures and empty cells. */
  zip: Uint8Array;
  rowCount: number;
}

/** Checks the limits before SheetJS, which has none, sees the file. */
export function prepareWorkbook(bytes: Uint8Array): WorkbookParts {
  const files = unpack(bytes, (name) => NEEDED.test(name) && !NOT_NEEDED.test(name));
  if (![...files.keys()].some((name) => WORKSHEET.test(name))) throw new ListRefusal("notASheet");

  let rowCount = 0;
  for (const [name, file] of files) {
    if (WORKSHEET.test(name)) {
      const whole = strFromU8(file);
      if (rowCount + countRows(whole, MAX_ROWS) > MAX_ROWS) throw new ListRefusal("tooManyRows");
      const xml = whole.replace(EMPTY_CELL, "").replace(EMPTY_ROW, "");
      rowCount += countRows(xml, MAX_ROWS);
      if (rowCount > MAX_ROWS) throw new ListRefusal("tooManyRows");
      files.set(name, strToU8(xml.replace(LINK_OVER_RANGE, '$1"')));
    } else if (name.endsWith("styles.xml")) {
      const xml = strFromU8(file)
        .replace(CHINESE_TIME, (_, start: string) => `${start}21"`)
        .replace(CHINESE_DATE, (_, start: string) => `${start}14"`);
      files.set(name, strToU8(xml));
    }
  }
  return { zip: zipSync(Object.fromEntries(files), { level: 0 }), rowCount };
}
