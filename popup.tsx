import "~lib/ui/styles/controls.css";
import "~lib/ui/styles/pages.css";

export { Popup as default } from "~lib/ui/popup/popup";
