import "~ui/styles/controls.css";
import "~ui/styles/pages.css";

export { Welcome as default } from "~ui/welcome";
