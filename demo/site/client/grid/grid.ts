import { defineComponent, getCurrentInstance, h, onBeforeUnmount, onMounted, ref } from "vue";
import type { PropType } from "vue";
import type { Row } from "../row";
import { switches } from "../switches";
import { gridBody } from "./body";
import type { Section } from "./columns";
import { geometryOf } from "./geometry";
import { gridHeader } from "./header";

export const Grid = defineComponent({
  props: {
    sections: { type: Array as PropType<Section[]>, required: true },
    rows: { type: Array as PropType<Row[]>, required: true },
  },
  setup(props) {
    const self = getCurrentInstance()?.proxy;
    const width = ref(0);

    function measure(): void {
      // A grid that something has hidden keeps its last width.
      width.value = self?.$el.clientWidth || width.value;
    }

    function follow({ target }: Event): void {
      const header = self?.$refs.follower;
      if (header instanceof Element) header.scrollLeft = (target as Element).scrollLeft;
    }

    if (switches.layout === "fixed") {
      const observer = new ResizeObserver(measure);
      onMounted(() => {
        measure();
        if (self) observer.observe(self.$el);
      });
      onBeforeUnmount(() => observer.disconnect());
    }

    return () => {
      const geometry = geometryOf(props.sections, width.value);
      return h("div", { class: ["base-author-list guessed", `layout-${switches.layout}`] }, [
        gridHeader(props.sections, geometry),
        gridBody(props.sections, props.rows, geometry, follow),
      ]);
    };
  },
});
