import { h, type VNode } from "vue";
import { hashOf } from "../data/random";
import type { Row } from "./row";

function tint(seed: string): Record<string, string> {
  return { "--hue": String(hashOf(seed) % 360) };
}

/** CSS draws the initial, so that like a real picture it adds no text to the cell. */
export function avatar({ id, name }: Row): VNode {
  const [initial] = name.replace(/^示例·?/, "");
  return h("span", { class: "avatar", style: tint(id), attrs: { "data-initial": initial } });
}

export function thumbnails({ id }: Row, count: number): VNode[] {
  return Array.from({ length: count }, (_, index) =>
    h("span", { class: "thumbnail", style: tint(`${index}${id}`) }),
  );
}
