import { spawnSync } from "node:child_process";

/** Runs a dependency's command with this Node, which needs no shell on any system. Exits if it fails. */
export function runTool(script: string, args: string[], env: NodeJS.ProcessEnv = {}): void {
  const { status } = spawnSync(process.execPath, [`node_modules/${script}`, ...args], {
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(status ?? 1);
}
