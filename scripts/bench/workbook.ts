import ExcelJS from "exceljs";

import { LookUpPage } from "../../demo/drive/look-up";
import { makeCreators, type Creator } from "../../demo/site";
import { detailPageUrl } from "../../lib/xingtu/routes";
import { median, seconds, withRig, type Finding } from "./rig";
import { timeUntil } from "./time-until";

const ROWS = 5000;
const RUNS = 3;
/** The sheet that is filled repeats these, since the look-up itself is not what is measured. */
const LOOKED_UP = 20;
const HEADER = "序号 昵称 星图ID 粉丝数 报价 返点 档期 类型 城市 机构 联系电话 备注".split(" ");

/** Twelve columns with borders, colours and formats, a link behind each name, and a filter. */
async function styledWorkbook(creators: Creator[]): Promise<Uint8Array> {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet("名单");
  sheet.addRow(HEADER).font = { bold: true };
  const line = { style: "thin" } as const;
  creators.forEach(({ id, name, attributes }, index) => {
    const row = sheet.addRow([
      ...[index + 1, { text: name, hyperlink: detailPageUrl(id) }, id, Number(attributes.follower)],
      ...[8000 + index, 0.3, new Date("2026-06-18"), "美妆", attributes.city, "示例传媒"],
      ...[13_800_000_000 + index, `第 ${index % 7} 批`],
    ]);
    row.eachCell((cell) => {
      cell.border = { top: line, left: line, bottom: line, right: line };
      if (index % 2)
        cell.fill = { type: "pattern", pattern: "solid", fgColor: { argb: "FFDDEBF7" } };
    });
    row.getCell(6).numFmt = "0%";
  });
  sheet.autoFilter = `A1:L${ROWS + 1}`;
  return new Uint8Array(await book.xlsx.writeBuffer());
}

function withinASecond(measure: string, times: number[]): Finding {
  return {
    measure,
    result: seconds(median(times)),
    target: ["at most 1 s", median(times) <= 1000],
  };
}

export async function measureWorkbook(): Promise<Finding[]> {
  const all = makeCreators(ROWS);
  const creators = all.slice(0, LOOKED_UP);
  const distinct = await styledWorkbook(all);
  const repeated = await styledWorkbook(
    Array.from({ length: ROWS / LOOKED_UP }, () => creators).flat(),
  );
  return withRig({ creators }, async ({ browser }) => {
    const [reads, fills]: [number[], number[]] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      const fresh = await LookUpPage.visit(browser);
      const upload = (): Promise<void> => fresh.upload("名单.xlsx", distinct);
      reads.push(await timeUntil(fresh, "change", `已读取 ${ROWS} 行`, upload));
      await fresh.page.close();
    }

    const lookUp = await LookUpPage.visit(browser);
    await lookUp.upload("名单.xlsx", repeated);
    await lookUp.start();
    await lookUp.finished();
    for (let run = 0; run < RUNS; run++) {
      const download = lookUp.page.waitForEvent("download");
      const pressedAt = await lookUp.button("回填表格").evaluate((button: HTMLElement) => {
        button.click();
        return Date.now();
      });
      await download;
      fills.push(Date.now() - pressedAt);
    }
    return [
      withinASecond("Read and show a styled sheet of 5,000 rows by 12 columns", reads),
      withinASecond("Fill that sheet back, until the download starts", fills),
    ];
  });
}
