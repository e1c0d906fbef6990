import "~ui/styles/controls.css";
import "~ui/styles/pages.css";

export { Popup as default } from "~ui/popup/popup";
