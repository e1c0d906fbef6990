import Vue, { h } from "vue";
import { App } from "./app";
import { captchaShown } from "./feedback";
import { navigate } from "./router";
import { NOTHING_SHOWN } from "./stand-in";

window.standIn = {
  shown: NOTHING_SHOWN,
  detailBody: undefined,
  navigate,
  showCaptcha: () => void (captchaShown.value = true),
  hideCaptcha: () => void (captchaShown.value = false),
};

new Vue({ render: () => h(App) }).$mount("#app");
