import { unknownCreatorReply } from "./profile";
import { success, type Reply } from "./reply";
import type { World } from "./world";

/** In no order, as on the site. */
const TIERS = [
  { key: "price_60", type: 71, classic: "60s以上视频", renamed: "定制视频" },
  { key: "price_20_60", type: 2, classic: "21-60s视频", renamed: "植入视频" },
  { key: "price_1_20", type: 1, classic: "1-20s视频", renamed: "1-20s视频" },
];

/** None of these is a price at which a video can be ordered. */
const DECOYS = [
  { video_type: 92, desc: "千次自然播放量", price: 61, enable: true },
  { video_type: 2, desc: "21-60s视频", price: 77, enable: false },
  { video_type: 91, desc: "短直种草", price: 60_000, enable: true },
];

export function pricesReply(world: World, id: string): Reply {
  const creator = world.byId.get(id);
  if (!creator) return unknownCreatorReply(world);
  const { priceEntries } = world.switches;
  const offered = TIERS.filter(({ key }) => key in creator.attributes).map((tier) => ({
    video_type: tier.type,
    desc: priceEntries === "classic" ? tier.classic : tier.renamed,
    price: Number(creator.attributes[tier.key]),
    enable: true,
  }));
  const entries = [...DECOYS, ...offered].map((entry) =>
    priceEntries === "untyped" ? { ...entry, video_type: undefined } : entry,
  );
  return success({ industry_tags: [], price_info: entries });
}

export function playsReply(world: World, id: string): Reply {
  const creator = world.byId.get(id);
  if (!creator) return unknownCreatorReply(world);
  const { expected_play_num: plays, prospective_20_60_cpm: cpm } = creator.attributes;
  return success({ vv: plays && Number(plays), cpm_20_60: cpm && Number(cpm) });
}
