import { h, ref, type VNode, type VNodeData } from "vue";

function currentPath(): string {
  return location.pathname.replace(/\/$/, "");
}

export const path = ref(currentPath());

addEventListener("popstate", () => (path.value = currentPath()));

export function navigate(to: string): void {
  history.pushState(null, "", to);
  path.value = currentPath();
}

export function link(to: string, text: string, data: VNodeData = {}): VNode {
  const click = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    navigate(to);
  };
  return h("a", { ...data, attrs: { href: to }, on: { click } }, text);
}
