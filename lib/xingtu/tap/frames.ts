import { failOpen } from "./protocol";

/** Calls back with the windows of frames, before the page can take a clean `fetch` or `XMLHttpRequest` from them. */
export function onFrame(
  realm: typeof globalThis,
  listener: (frame: typeof globalThis) => void,
): void {
  const { prototype } = realm.HTMLIFrameElement;
  const readWindow = Object.getOwnPropertyDescriptor(prototype, "contentWindow")?.get;
  // This throws for a frame of another origin, and for what is no frame.
  const notice = (frame: unknown): void =>
    failOpen(() => listener(readWindow?.call(frame) as typeof globalThis));

  // An empty frame loads while it is being inserted, and so before `frames[0]` can name it.
  realm.document.addEventListener(
    "load",
    ({ target }) => (target as Element).localName === "iframe" && notice(target),
    true,
  );
  for (const name of ["contentWindow", "contentDocument"]) {
    const read = Object.getOwnPropertyDescriptor(prototype, name)?.get;
    if (!read) continue;
    const get = new Proxy(read, {
      apply(original, frame: unknown): unknown {
        notice(frame);
        return Reflect.apply(original, frame, []);
      },
    });
    Object.defineProperty(prototype, name, { get });
  }
}
