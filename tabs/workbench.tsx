import "~ui/styles/controls.css";
import "~ui/styles/dialog.css";
import "~ui/styles/feishu.css";
import "~ui/styles/look-up.css";
import "~ui/styles/pages.css";
import "~ui/styles/plan.css";
import "~ui/styles/portraits.css";
import "~ui/styles/saved-scans.css";
import "~ui/styles/shortlists.css";
import "~ui/styles/table.css";
import "~ui/styles/toolbar.css";
import "~ui/styles/workbench.css";

import { ignoreSecondClicks } from "~ui/controls/ignore-second-clicks";
import { extensionPage } from "~ui/extension-page";
import { Workbench } from "~ui/workbench/workbench";

ignoreSecondClicks();

export default extensionPage("workbench", Workbench);
