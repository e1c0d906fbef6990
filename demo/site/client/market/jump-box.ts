import inputNumber from "element-ui/lib/input-number.js";
import { defineComponent, h, ref, watch, type PropType } from "vue";
import { switches } from "../switches";

/** The saved page's box. What makes it act is unknown, and so a switch. */
export const JumpBox = defineComponent({
  props: {
    page: { type: Number, required: true },
    last: { type: Number, required: true },
    disabled: Boolean,
    turn: { type: Function as PropType<(page: number) => void>, required: true },
  },
  setup(props) {
    const typed = ref<number | undefined>(props.page);
    watch(
      () => props.page,
      (page) => (typed.value = page),
    );
    const actOn = (occasion: typeof switches.jumpBox): void => {
      if (occasion === switches.jumpBox && typed.value && typed.value !== props.page)
        props.turn(typed.value);
    };

    return () =>
      h("div", { class: "xt-pagination__right-container" }, [
        h("span", { class: "xt-pagination__jump" }, [
          h("span", { class: "xt-pagination__jump-text" }, "跳转"),
          h("div", { class: "xt-input-number xt-input-number--small" }, [
            h("span", { class: "xt-input-number__suffix" }),
            h(inputNumber.default, {
              class: "xt-input-number__input",
              props: {
                value: typed.value,
                min: 1,
                max: props.last,
                disabled: props.disabled,
                controls: false,
                size: "small",
                placeholder: "请输入",
              },
              on: {
                input: (value: number | undefined) => (typed.value = value),
                change: () => actOn("change"),
                blur: () => actOn("blur"),
              },
              nativeOn: { keyup: ({ key }: KeyboardEvent) => key === "Enter" && actOn("enter") },
            }),
          ]),
        ]),
      ]);
  },
});
