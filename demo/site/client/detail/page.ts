import { defineComponent, h, onBeforeUnmount, ref, shallowRef, type VNode } from "vue";
import { API } from "../../protocol";
import { count, percent, yuan } from "../format";
import { labels } from "../grid/cell-contents";
import { avatar, thumbnails } from "../pictures";
import { fieldsOf, request } from "../request";
import { readRow, regionOf, tagsOf, type Row } from "../row";
import { switches } from "../switches";
import { loadMetrics, type Metric, type Metrics } from "./load-metrics";

const OVERVIEW = "达人概览";
const COMMERCE = "商业能力";

export const DetailPage = defineComponent({
  props: { id: { type: String, required: true } },
  setup({ id }) {
    const unnamed = { id, name: "示例达人" };
    const row = shallowRef(readRow(undefined, unnamed));
    const loaded = shallowRef<Metrics>();
    const tab = ref("");
    let asked = false;
    let left = false;

    async function loadProfile(): Promise<void> {
      const received = await request(`${API.profile}?o_author_id=${id}`);
      row.value = readRow(fieldsOf(received?.json).author, unnamed);
    }

    async function open(name: string): Promise<void> {
      tab.value = name;
      if (name !== COMMERCE || asked) return;
      asked = true;
      loaded.value = await loadMetrics(id);
      if (!left) window.standIn.detailBody = loaded.value.body;
    }

    function tabButton(name: string): VNode {
      const attrs = { type: "button", role: "tab", "aria-selected": String(tab.value === name) };
      return h("button", { attrs, on: { click: () => open(name) } }, name);
    }

    function commerce(): VNode {
      if (loaded.value?.metrics) return metricTiles(loaded.value.metrics);
      return h("p", { class: "muted" }, loaded.value ? "数据暂时无法显示" : "正在读取数据");
    }

    onBeforeUnmount(() => {
      left = true;
      window.standIn.detailBody = undefined;
    });
    void loadProfile();
    void open(switches.detail === "on-tab" ? OVERVIEW : COMMERCE);

    return () =>
      h("div", { class: "page detail" }, [
        profile(row.value),
        h("section", { class: "card" }, [
          h("div", { class: "tabs", attrs: { role: "tablist" } }, [
            tabButton(OVERVIEW),
            tabButton(COMMERCE),
          ]),
          tab.value === COMMERCE ? commerce() : overview(row.value),
          h("h2", "近期视频"),
          h("div", { class: "videos" }, thumbnails(row.value, 8)),
        ]),
      ]);
  },
});

function profile(row: Row): VNode {
  return h("section", { class: "card profile" }, [
    avatar(row),
    h("div", [
      h("h1", row.name),
      h("p", { class: "muted" }, `星图ID ${row.id} ${regionOf(row)}`),
      labels(tagsOf(row), "tag"),
    ]),
  ]);
}

function overview({ facts }: Row): VNode {
  return metricTiles([
    { label: "粉丝数", value: count(facts.follower) },
    { label: "预期播放量", value: count(facts.expected_play_num) },
    { label: "互动率", value: percent(facts.interact_rate_within_30d) },
    { label: "21-60s报价", value: yuan(facts.price_20_60) },
  ]);
}

function metricTiles(metrics: Metric[]): VNode {
  const tile = ({ label, value }: Metric): VNode =>
    h("div", { class: "metric" }, [h("dt", { class: "muted" }, label), h("dd", `${value ?? "-"}`)]);
  return h("dl", { class: "tiles" }, metrics.map(tile));
}
