import { buildExtension } from "./extension-build";

console.log(`Built ${buildExtension()}`);
