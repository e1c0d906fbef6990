import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspectProcess } from "./processes";

/** A file with this process's id can be a dead server's, as in a restarted container. */
const heldHere = new Set<string>();

const SERVER_COMMAND = /^(?!\S*sh ).*node.* .*server[\\/]main/;

function readLock(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    return undefined;
  }
}

/** After a crash or a reboot the id may be another process's, so a lock holds its owner's birth. */
function isHeld(file: string, pid: number): boolean {
  const [birth, owner] = [readLock(file), inspectProcess(pid)];
  if (birth === undefined || owner === "gone") return false;
  if (owner === "unknown") return true;
  // An empty lock is a 1.0.0 server's, or one that is being written.
  return birth ? birth === owner.birth : SERVER_COMMAND.test(owner.command);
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
  const self = inspectProcess(process.pid);
  writeFileSync(lockFile(process.pid), typeof self === "object" ? self.birth : "");
  heldHere.add(folder);

  for (const name of readdirSync(folder)) {
    const pid = Number(/^server-(\d+)\.lock$/.exec(name)?.[1]);
    if (!pid || pid === process.pid) continue;
    if (isHeld(lockFile(pid), pid)) {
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
