import { defineComponent, h, onBeforeUnmount, onMounted, ref, shallowRef, watch } from "vue";
import type { PropType } from "vue";
import type { Row } from "../row";
import type { Column } from "./columns";

const onSeen = new WeakMap<Element, () => void>();
const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) if (isIntersecting) onSeen.get(target)?.();
});

/** A cell that stays blank until it is scrolled into view, anew for every list. */
export const LateCell = defineComponent({
  props: {
    row: { type: Object as PropType<Row>, required: true },
    column: { type: Object as PropType<Column>, required: true },
  },
  setup(props) {
    const cell = ref<Element>();
    const seenRow = shallowRef<Row>();

    function stop(): void {
      if (cell.value) observer.unobserve(cell.value);
    }

    function start(): void {
      if (!cell.value) return;
      // Only a fresh observation reports a cell that is already in view.
      stop();
      onSeen.set(cell.value, () => (seenRow.value = props.row));
      observer.observe(cell.value);
    }

    onMounted(start);
    watch(() => props.row, start, { flush: "post" });
    onBeforeUnmount(stop);
    return () =>
      h("div", { ref: cell }, seenRow.value === props.row ? props.column.draw(props.row) : []);
  },
});
