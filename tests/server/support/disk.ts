import fs from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";

/**
 * A disk under `root` that keeps nothing but what was flushed: a file's bytes as of its last
 * fsync, and a folder's names as of its last fsync.
 */
export function watchDisk(root) {
  const kept = new Map();
  const paths = new Map();
  const identify = ({ ino, birthtimeMs }) => `${ino}:${birthtimeMs}`;
  const entriesOf = (folder) =>
    fs.readdirSync(folder).map((name) => {
      const stats = fs.statSync(join(folder, name));
      return { name, id: identify(stats), isFolder: stats.isDirectory() };
    });

  function findPath(id) {
    const isAt = (path) => path && fs.existsSync(path) && identify(fs.statSync(path)) === id;
    if (!isAt(paths.get(id))) {
      for (const name of [".", ...fs.readdirSync(root, { recursive: true })])
        paths.set(identify(fs.statSync(join(root, name))), join(root, name));
    }
    return paths.get(id);
  }

  const fsync = vi.spyOn(fs, "fsyncSync").mockImplementation((fd) => {
    const stats = fs.fstatSync(fd);
    const path = findPath(identify(stats));
    if (path)
      kept.set(identify(stats), stats.isDirectory() ? entriesOf(path) : fs.readFileSync(path));
  });
  onTestFinished(() => fsync.mockRestore());

  function restore(id, folder) {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const entry of kept.get(id) ?? []) {
      if (entry.isFolder) restore(entry.id, join(folder, entry.name));
      else fs.writeFileSync(join(folder, entry.name), kept.get(entry.id) ?? "");
    }
  }
  return { fsync, copyAfterPowerCut: (folder) => restore(identify(fs.statSync(root)), folder) };
}
