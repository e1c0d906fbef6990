import { API } from "../protocol";
import { toEntry } from "./list";
import { ratesOf } from "./rates";
import { NOT_FOUND, success, type Reply } from "./reply";
import type { World } from "./world";

/** The detail page's other endpoints, two of which give the rates under no known key. */
export function detailReply(world: World, pathname: string, id: string): Reply {
  const { single, personal } = ratesOf(world, id, 30);
  const metrics = [
    { label: "单视频看后搜率", value: single },
    { label: "个人视频看后搜率", value: personal },
  ].filter(({ value }) => value !== undefined);

  switch (pathname) {
    case API.profile: {
      const creator = world.byId.get(id);
      return success({ author: creator && toEntry(creator) });
    }
    case API.cards: {
      const cards = [
        { title: "传播表现", metrics: [{ label: "完播率", value: "23.5%" }] },
        { title: "种草表现", metrics },
      ];
      return success({ data: { cards } });
    }
    case API.summary: {
      const sentences = metrics.map(({ label, value }, index): [string, string] => [
        `line_${index + 1}`,
        `该达人的${label}为 ${value}，供投放参考。`,
      ]);
      return success({ data: { summary: Object.fromEntries(sentences) } });
    }
    default:
      return NOT_FOUND;
  }
}
