import { defineComponent, h, ref, type PropType, type VNode } from "vue";
import { CATEGORIES } from "../../data/vocabulary";
import type { Query } from "./query";
import type { Ask } from "./use-market";

type Choice = [value: string, text: string];

const TAGS: Choice[] = [["", "不限"], ...CATEGORIES.map(({ tag }): Choice => [tag, tag])];
const FOLLOWERS: Choice[] = [
  ["", "不限"],
  ["100000", "10w以上"],
  ["1000000", "100w以上"],
  ["5000000", "500w以上"],
];
const FEATURED: Choice[] = [
  ["", "所有达人"],
  ["1", "只看精选"],
];
const ORDERS: Choice[] = [
  ["score", "综合推荐"],
  ["follower", "粉丝最多"],
  ["price_20_60", "报价最低"],
];

export const FilterPanel = defineComponent({
  props: {
    title: { type: String, required: true },
    query: { type: Object as PropType<Query>, required: true },
    ask: { type: Function as PropType<Ask>, required: true },
  },
  setup(props) {
    const draft = ref("");

    function input({ target }: Event): void {
      draft.value = (target as HTMLInputElement).value;
    }

    function submit(event: Event): void {
      event.preventDefault();
      props.ask({ keyword: draft.value.trim() });
    }

    function chips(title: string, field: keyof Query, choices: Choice[]): VNode {
      const buttons = choices.map(([value, text]) => {
        const attrs = { type: "button", "aria-pressed": String(props.query[field] === value) };
        const click = (): void => props.ask({ [field]: value });
        return h("button", { class: "chip", attrs, on: { click } }, text);
      });
      return h("div", { class: "chips" }, [h("span", { class: "muted" }, title), buttons]);
    }

    return () =>
      h("div", [
        h("div", { class: "base-market--search filter-line" }, [
          h("h1", props.title),
          h("form", { class: "keyword-form", on: { submit } }, [
            h("input", {
              attrs: { type: "text", placeholder: "按内容关键词找达人" },
              domProps: { value: draft.value },
              on: { input },
            }),
            h("button", { class: "button primary", attrs: { type: "submit" } }, "搜索"),
          ]),
        ]),
        h("table", { class: "filters" }, [
          line([chips("内容领域", "tag", TAGS)]),
          line([
            chips("粉丝量级", "minFollowers", FOLLOWERS),
            chips("达人范围", "featured", FEATURED),
            chips("优先展示", "sortField", ORDERS),
          ]),
        ]),
      ]);
  },
});

function line(filters: VNode[]): VNode {
  return h("tr", [h("td", { class: "filter-line" }, filters)]);
}
