import "~ui/styles/controls.css";
import "~ui/styles/dialog.css";
import "~ui/styles/pages.css";

import { ignoreSecondClicks } from "~ui/controls/ignore-second-clicks";
import { extensionPage } from "~ui/extension-page";
import { Popup } from "~ui/popup/popup";

ignoreSecondClicks();

export default extensionPage("popup", Popup);
