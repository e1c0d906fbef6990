import "~lib/ui/styles/controls.css";
import "~lib/ui/styles/pages.css";

export { Welcome as default } from "~lib/ui/welcome";
