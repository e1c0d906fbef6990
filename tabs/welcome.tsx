import "~ui/styles/controls.css";
import "~ui/styles/dialog.css";
import "~ui/styles/pages.css";

import { extensionPage } from "~ui/extension-page";
import { Welcome } from "~ui/welcome";

export default extensionPage("welcome", Welcome);
