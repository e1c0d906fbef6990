import { mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** A file with this process's id can be a dead server's, as in a restarted container. */
const heldHere = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/**
 * PGlite has no lock of its own, and two writers corrupt its files. Each process announces itself
 * before it looks for others, so two that start together cannot both miss each other.
 * Returns the function that unlocks.
 */
export function lockFolder(path: string): () => void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
  const folder = realpathSync(path);
  if (heldHere.has(folder)) throw new Error(`${folder} is in use by this process.`);

  const lockFile = (pid: number): string => join(folder, `server-${pid}.lock`);
  const unlock = (): void => {
    rmSync(lockFile(process.pid), { force: true });
    heldHere.delete(folder);
  };
  writeFileSync(lockFile(process.pid), "");
  heldHere.add(folder);

  for (const name of readdirSync(folder)) {
    const pid = Number(/^server-(\d+)\.lock$/.exec(name)?.[1]);
    if (!pid || pid === process.pid) continue;
    if (isRunning(pid)) {
      unlock();
      throw new Error(
        `${folder} is in use by process ${pid}. Stop it, or set DATABASE_URL to run several ` +
          `instances. If that process is not a batch server, delete ${name} in that folder.`,
      );
    }
    rmSync(lockFile(pid), { force: true });
  }
  return unlock;
}
