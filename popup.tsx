import "~ui/styles/controls.css";
import "~ui/styles/pages.css";

import { ignoreSecondClicks } from "~ui/controls/ignore-second-clicks";

ignoreSecondClicks();

export { Popup as default } from "~ui/popup/popup";
