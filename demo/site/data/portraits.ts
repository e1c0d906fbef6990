import { hashOf, Random } from "./random";

const PROVINCES = "广东 江苏 浙江 河南 山东 四川 湖南 湖北 安徽 河北 福建 上海 北京 辽宁 陕西";

/** By the site's `type`. */
const KEYS = {
  1: "male female",
  2: "18-23 24-30 31-40 41-50 50+",
  4: PROVINCES,
  8: "iPhone 华为 vivo oppo 荣耀 小米 红米 其他",
  32: "一线 二线 三线 四线 五线",
  1024: "Z世代 新锐白领 精致妈妈 资深中产 都市蓝领 都市银发 小镇青年 小镇中老年",
};

const TITLES = [
  "周末的一天",
  "一个月后的真实感受",
  "新手也能学会",
  "今年用得最多的三样",
  "评论区问得最多的",
];
const DAY_SECONDS = 86_400;
/** The videos' dates count back from here, so that they are the same in every run. */
const NEWEST_SECOND = 1_797_000_000;

export type Watchers = "viewers" | "fans";

/** Head counts by type and key. As on the site, the lists' sums differ and nothing is in order. */
export function headCountsOf(id: string, who: Watchers): Record<string, Record<string, number>> {
  const random = new Random(hashOf(`${who}${id}`));
  return Object.fromEntries(
    Object.entries(KEYS).map(([type, words]) => {
      const keys = [...words.split(" "), ...(who === "fans" && type === "2" ? ["其他"] : [])];
      const scale = random.between(20_000, 900_000);
      const heads = keys.map((key) => ({
        key,
        place: random.next(),
        size: random.between(0.3, 1),
      }));
      heads.sort((a, b) => a.place - b.place);
      const counts = heads.map(({ key, size }) => [key, Math.round(scale * size ** 2)] as const);
      return [type, Object.fromEntries(counts)];
    }),
  );
}

export interface SiteVideo {
  item_id: string;
  title: string;
  play: number;
  like: number;
  comment: number;
  share: number;
  create_time: number;
  duration: number;
}

/** Not in date order. Sponsored videos are rarer, and are watched less. */
export function videosOf(id: string, isSponsored: boolean): SiteVideo[] {
  const usualPlays = 50_000 + (hashOf(id) % 900_000);
  const random = new Random(hashOf(`${isSponsored}${id}`));
  const reach = isSponsored ? random.between(0.1, 0.9) : 1;
  return Array.from({ length: isSponsored ? 10 : 15 }, () => {
    const play = Math.round(usualPlays * reach * random.between(0.6, 1.6) ** 2);
    const daysAgo = random.between(0, isSponsored ? 150 : 60);
    return {
      item_id: `74${random.digits(9)}${random.digits(8)}`,
      title: `示例视频：${random.pick(TITLES)} #${isSponsored ? "好物推荐" : "日常"}`,
      play,
      like: Math.round(play * random.between(0.01, 0.05)),
      comment: Math.round(play * random.between(0.0005, 0.003)),
      share: Math.round(play * random.between(0.0005, 0.004)),
      create_time: Math.round(NEWEST_SECOND - daysAgo * DAY_SECONDS),
      duration: Math.round(random.between(12, 90)),
    };
  });
}
