import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export interface ProcessFacts {
  /** Differs between any two processes that have had the same id. */
  birth: string;
  command: string;
}

function askLinux(pid: number): ProcessFacts | "gone" {
  const read = (file: string): string => readFileSync(`/proc/${file}`, "utf8");
  // A thread answers to its id too, and so does a dead process that nobody has collected.
  const status = read(`${pid}/status`);
  if (!status.includes(`\nTgid:\t${pid}\n`) || /^State:\tZ/m.test(status)) return "gone";
  // In ticks since boot, so setting the clock does not change it.
  const startTime = read(`${pid}/stat`).split(") ").at(-1)?.split(" ")[19];
  return {
    birth: `${read("sys/kernel/random/boot_id").trim()} ${startTime}`,
    command: read(`${pid}/cmdline`).replaceAll("\0", " "),
  };
}

function askPs(pid: number): ProcessFacts | "unknown" {
  const env = { ...process.env, TZ: "UTC", LC_ALL: "C" };
  const ask = (field: string): string | undefined =>
    spawnSync("ps", ["-o", `${field}=`, "-p", `${pid}`], { env, encoding: "utf8" }).stdout?.trim();
  const [birth, command] = [ask("lstart"), ask("command")];
  return birth && command ? { birth, command } : "unknown";
}

/** "unknown" is a running process about which the system tells no more. */
export function inspectProcess(pid: number): ProcessFacts | "gone" | "unknown" {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return "gone";
  }
  try {
    if (process.platform === "linux") return askLinux(pid);
    return process.platform === "win32" ? "unknown" : askPs(pid);
  } catch {
    return "unknown";
  }
}
