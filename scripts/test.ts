import { findBrowser } from "../demo/browser";
import { buildExtension } from "./extension-build";
import { runTool } from "./run-tool";

// Found or installed once here, before the test files start side by side.
const browser = await findBrowser();
buildExtension();
runTool("vitest/vitest.mjs", ["run", ...process.argv.slice(2)], { CHROME_PATH: browser });
