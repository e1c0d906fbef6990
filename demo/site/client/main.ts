import Vue, { h } from "vue";
import { App } from "./app";
import { captchaShown } from "./feedback";
import { navigate } from "./router";
import { NOTHING_SHOWN } from "./stand-in";

window.standIn = {
  shown: NOTHING_SHOWN,
  listsDrawn: 0,
  detailBody: undefined,
  navigate,
  showCaptcha: () => void (captchaShown.value = true),
  hideCaptcha: () => void (captchaShown.value = false),
};

new Vue({ render: () => h(App) }).$mount("#app");
