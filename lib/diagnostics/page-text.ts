import type { Creator } from "~lib/xingtu/creator";
import { textNodesOf } from "~lib/xingtu/page";
import { HEADERS, SELECTORS } from "~lib/xingtu/selectors";

import type { Disguise } from "./disguise";

const HEADING =
  /^(达人(信息|类型)|操作|代表视频|搜索词相关视频|内容主题|连接用户数|粉丝数|预期(CP[ME]|播放量)|(互动|完播|爆文)率|(1-20s|21-60s|60s以上|(植入|定制|明星)视频)报价)$/;
const CONTROL =
  /^(找到|个达人|跳转|下单|搜索|导出|自定义指标|已选条件|清空|[上下]一页|暂无数据，您可以试试其他筛选条件)$/;
const PAGER = "[class*=pager], [class*=pagina], button";
const MAX_HEADER_PX = 80;
/** How many tags may stand between a nickname and a piece of its text. */
const NAME_DEPTH = 4;

function headingsIn(element: Element): Text[] {
  return textNodesOf(element).filter(({ data }) => HEADING.test(data.trim()));
}

/** The low bands that hold several known headings, whatever their classes have become. */
function findHeaders(): Element[] {
  return headingsIn(document.body).flatMap((label) => {
    if (!Object.values(HEADERS).includes(label.data.trim())) return [];
    let band = label.parentElement;
    while (band?.parentElement?.offsetHeight && band.parentElement.offsetHeight <= MAX_HEADER_PX)
      band = band.parentElement;
    return band && headingsIn(band).length > 2 ? [band] : [];
  });
}

/** Disguises the page's text so that it agrees with the disguised replies as it did with the real ones. */
export class PageText {
  private readonly headers = findHeaders();
  private readonly names: string[];
  private readonly figures: number[];

  constructor(
    private readonly disguise: Disguise,
    creators: Creator[],
  ) {
    this.names = creators
      .map(({ name }) => name)
      .filter(Boolean)
      .sort((a, b) => b.length - a.length);
    this.figures = creators.flatMap(({ followers = 0, expectedPlays = 0 }) => [
      followers,
      expectedPlays,
    ]);
  }

  of(node: Text): string {
    if (!node.data.trim() || this.isSiteWord(node)) return node.data;
    return (
      this.asPieceOfName(node) ??
      this.asShortenedName(node.data) ??
      this.disguise.text(this.unrounded(node.data))
    );
  }

  private isSiteWord({ data, parentElement: parent }: Text): boolean {
    const text = data.trim();
    if (/^\d{1,3}$/.test(text) && parent?.closest(PAGER)) return true;
    const isKnown = HEADING.test(text) || CONTROL.test(text);
    if (!this.headers.some((header) => header.contains(parent)))
      return isKnown && !this.disguise.isSecret(text);
    return (
      isKnown ||
      !(parent?.closest(SELECTORS.hint) || /\d{3}/.test(text) || this.disguise.holdsSecret(text))
    );
  }

  /** A highlighted search word splits a name over several nodes. */
  private asPieceOfName(node: Text): string | undefined {
    let holder = node.parentElement;
    for (let depth = 0; holder && holder.textContent.length < 200 && depth < NAME_DEPTH; depth++) {
      const nodes = textNodesOf(holder);
      const start = nodes
        .slice(0, nodes.indexOf(node))
        .reduce((sum, { length }) => sum + length, 0);
      for (const name of this.names) {
        const at = holder.textContent.indexOf(name);
        if (at >= 0 && at <= start && start + node.length <= at + name.length)
          return this.disguise.text(name).slice(start - at, start - at + node.length);
      }
      holder = holder.parentElement;
    }
    return undefined;
  }

  private asShortenedName(text: string): string | undefined {
    const [, head, dots, tail] = /^(.+?)(…+|\.{2,})([^.…]+)$/.exec(text) ?? [];
    const name =
      head && tail && this.names.find((each) => each.startsWith(head) && each.endsWith(tail));
    if (!name) return undefined;
    const whole = this.disguise.text(name);
    return whole.slice(0, head.length) + dots + whole.slice(-tail.length);
  }

  /** 619.0w for 6189625 becomes 618.9w, because only equal digits get equal disguises. */
  private unrounded(text: string): string {
    return text.replace(/\d+(?:\.(\d+))?(?=[w万])/gi, (shown, decimals: string = "") => {
      const step = 10 ** (4 - decimals.length);
      const steps = Number(shown.replace(".", ""));
      const isCut = this.figures.some((figure) => Math.floor(figure / step) === steps);
      const isRounded = this.figures.some((figure) => Math.round(figure / step) === steps);
      return isRounded && !isCut ? (((steps - 1) * step) / 1e4).toFixed(decimals.length) : shown;
    });
  }
}
