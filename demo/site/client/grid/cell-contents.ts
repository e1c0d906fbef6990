import { h, type VNode } from "vue";
import { PAGES } from "../../protocol";
import { lastAction } from "../feedback";
import { avatar } from "../pictures";
import { regionOf, type Row } from "../row";
import { switches } from "../switches";

const GENDERS: Record<string, string> = { "1": "男", "2": "女" };

export function authorInfo(row: Row): VNode[] {
  const details = [GENDERS[row.facts.gender ?? ""], regionOf(row)].filter(Boolean).join(" · ");
  return [
    avatar(row),
    h("div", { class: "author-text" }, [nickname(row), h("div", { class: "muted" }, details)]),
  ];
}

function nickname({ id, name }: Row): VNode {
  const href = PAGES.detail + id;
  const className = switches.redesign === "no-grid" ? "talent-title" : "author-nickname";
  return switches.rowIdentity === "link"
    ? h("a", { class: className, attrs: { href, target: "_blank" } }, dress(name))
    : h("div", { class: className, on: { click: () => window.open(href, "_blank") } }, dress(name));
}

function dress(name: string): (VNode | string)[] {
  const badge = (text: string): VNode => h("i", { class: "label" }, text);
  switch (switches.nickname) {
    case "badge":
      return name.length % 2 ? [name, badge("新")] : [badge("Lv5"), ` ${name} `];
    case "wrapped":
      return [h("span", [h("em", name.slice(0, 2)), name.slice(2)]), badge("新")];
    case "shortened":
      return [h("span", name.length > 5 ? `${name.slice(0, 5)}…` : name), badge("新")];
    default:
      return [name];
  }
}

export function labels(texts: string[], className: string): VNode[] {
  return texts.slice(0, 2).map((text) => h("span", { class: ["label", className] }, text));
}

export function orderButton({ id, name }: Row): VNode[] {
  const click = (): void => void (lastAction.value = `已选择 ${name} ${id}`);
  return [
    h("button", { class: "button outline", attrs: { type: "button" }, on: { click } }, "下单"),
  ];
}
