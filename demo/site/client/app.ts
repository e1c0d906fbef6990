import { defineComponent, h, type VNode } from "vue";
import { PAGES } from "../protocol";
import { DetailPage } from "./detail/page";
import { captchaShown, lastAction, toast } from "./feedback";
import { homePage } from "./home";
import { MarketPage } from "./market/page";
import { link, path } from "./router";
import { switches } from "./switches";

const NAVIGATION = [
  [PAGES.home, "首页"],
  [PAGES.market, "达人广场"],
  [PAGES.live, "直播达人"],
] as const;

export const App = defineComponent({
  render: (): VNode =>
    h("div", { attrs: { id: "app" } }, [
      topBar(),
      h("main", { attrs: { id: "star-layout-content-wrapper" } }, [
        h("div", { class: "vue-portal-target" }),
        h("div", { attrs: { id: "star-layout-body-content" } }, [
          h("div", { attrs: { id: "layout-content" } }, [h("div", [currentPage()])]),
          h("div", { class: "star-tool-bar" }),
        ]),
        h("footer", { attrs: { id: "star-footer" } }, "本站与巨量星图没有关联"),
      ]),
      h("div", { class: "watermark" }),
      h("div", { class: "watermark" }),
      h("div", { class: "overlays" }, [
        switches.hiddenTwin && captchaFrame("preloaded", { display: "none" }),
        captchaShown.value &&
          h("div", { key: "captcha", class: "captcha" }, [captchaFrame("challenge")]),
        toast.value ? h("div", { key: "toast", class: "toast" }, toast.value) : null,
      ]),
    ]),
});

function currentPage(): VNode {
  const key = path.value;
  if (key === PAGES.market || key === PAGES.providerMarket || key === PAGES.live) {
    return h(MarketPage, { key, props: { live: key === PAGES.live } });
  }
  const id = /^\/ad\/creator\/author(?:-homepage)?\/(?:[^/]+\/)?(\d+)$/.exec(key)?.[1];
  return id ? h(DetailPage, { key, props: { id } }) : homePage();
}

function topBar(): VNode {
  return h("header", { class: "top-bar" }, [
    h("img", { attrs: { src: "/assets/logo.svg", alt: "", width: 28, height: 28 } }),
    h("strong", "星图演示站"),
    h(
      "nav",
      NAVIGATION.map(([to, text]) => link(to, text, { class: { current: to === path.value } })),
    ),
    h("span", { attrs: { id: "last-action" } }, lastAction.value),
    h("span", { class: "demo-label" }, "非官方演示 · 数据均为虚构"),
    h("span", { class: "account" }, "示例品牌"),
  ]);
}

function captchaFrame(key: string, style: Record<string, string> = {}): VNode {
  return h("iframe", { key, style, attrs: { src: PAGES.captcha, title: "安全验证" } });
}
