import { isRecord } from "../../lib/util/json";
import type { Bitable } from "./bitable";

const STYLE = `body{margin:24px;font:13px/1.5 system-ui,sans-serif;color:#1f2329}
h1{font-size:18px}h2{font-size:15px}p,dt{color:#626a78}
dl{display:grid;grid-template-columns:max-content max-content;gap:8px 16px}dd{margin:0}
code{padding:4px 8px;border-radius:4px;background:#eef3ff;user-select:all}
table{border-collapse:collapse;white-space:nowrap}th{background:#f5f6f7;text-align:left}
th,td{padding:5px 10px;border:1px solid #dee0e3}`;

function escape(value: unknown): string {
  const text = String((isRecord(value) ? value.text : value) ?? "");
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** What the table holds, with the link and the code to paste. It reloads after each call to the API. */
export function tablePage({ link, code, table, calls }: Bitable): string {
  const names = table.fields.map(({ field_name }) => field_name);
  const line = (tag: string, cells: unknown[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join("")}</tr>`;
  const lines = table.rows.map((row) =>
    line(
      "td",
      names.map((name) => row[name]),
    ),
  );
  return `<!doctype html><html lang="zh-CN"><meta charset="utf-8"><title>多维表格（本机模拟）</title>
<style>${STYLE}</style><h1>多维表格（本机模拟）</h1>
<p>这不是飞书。在插件的工作台里点「发送到飞书」，粘贴下面两项，发送的达人就会出现在这里。</p>
<dl><dt>多维表格链接</dt><dd><code>${escape(link)}</code></dd>
<dt>授权码</dt><dd><code>${escape(code)}</code></dd></dl>
<h2>${escape(table.name)}：${lines.length} 行</h2>
<table>${line("th", names)}${lines.join("")}</table>
<script>setInterval(async () => {
  const calls = await fetch("/calls").then((reply) => reply.text(), () => "");
  if (calls && calls !== "${calls.length}") location.reload();
}, 1000)</script></html>`;
}
