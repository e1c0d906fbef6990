import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { NodeFS } from "@electric-sql/pglite/nodefs";

/** Windows flushes only what is open for writing, and so no folder. */
const IS_WINDOWS = process.platform === "win32";
/** What a file system without folder flushes answers, and a parent folder that we may not read. */
const CANNOT_FLUSH_FOLDER = ["EINVAL", "EBADF", "EPERM", "EACCES", "EROFS"];

/** An I/O error, in WebAssembly's numbering. */
const EIO = 29;

function flush(path: string, isFolder: boolean): void {
  let fd: number | undefined;
  try {
    fd = fs.openSync(path, IS_WINDOWS && !isFolder ? "r+" : "r");
    fs.fsyncSync(fd);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (!isFolder || !CANNOT_FLUSH_FOLDER.includes(code)) throw error;
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

export function flushTree(folder: string): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) flushTree(join(folder, entry.name));
    else if (entry.isFile()) flush(join(folder, entry.name), false);
  }
  flush(folder, true);
}

/** A new folder is on disk only once its name is, in each folder above it. */
export function flushParents(folder: string): void {
  for (let path = resolve(folder); path !== dirname(path); path = dirname(path))
    flush(dirname(path), true);
}

/** The part of Emscripten's NODEFS that PGlite's types leave out. */
interface NodeFileSystem {
  stream_ops: { fsync?: (stream: { nfd: number; node: object }) => number };
  realPath(node: object): string;
}

/** PGlite's file system takes PostgreSQL's fsync calls and does nothing. This one makes them. */
export class FlushingFS extends NodeFS {
  /** After a failed flush, nobody knows what the disk holds until the log is replayed. */
  failure: unknown;

  override async init(...args: Parameters<NodeFS["init"]>): ReturnType<NodeFS["init"]> {
    const { emscriptenOpts } = await super.init(...args);
    const addFsync = (module: unknown): void => {
      const { NODEFS } = module as { NODEFS: NodeFileSystem };
      const named = new WeakSet<object>();
      NODEFS.stream_ops.fsync = ({ nfd, node }) => {
        try {
          const path = NODEFS.realPath(node);
          if (fs.fstatSync(nfd).isDirectory()) flush(path, true);
          else fs.fsyncSync(nfd);
          // PostgreSQL counts on a new table's name being flushed with it, which POSIX does not promise.
          if (!named.has(node)) flush(dirname(path), true);
          named.add(node);
          return 0;
        } catch (error) {
          this.failure ??= error;
          return EIO;
        }
      };
    };
    const preRun = [...(emscriptenOpts.preRun ?? []), addFsync];
    return { emscriptenOpts: { ...emscriptenOpts, preRun } };
  }
}
