import { once } from "node:events";
import { createSecureServer, type Http2ServerRequest, type Http2ServerResponse } from "node:http2";
import type { AddressInfo, Socket } from "node:net";
import { generate } from "selfsigned";

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/**
 * HTTPS on loopback. Browsers get HTTP/2, so that hanging requests do not use up their six
 * connections, and a dropped request is not silently sent again.
 */
export async function listen(
  handle: (request: Http2ServerRequest, response: Http2ServerResponse) => void,
): Promise<Listener> {
  const pems = await generate([{ name: "commonName", value: "www.xingtu.cn" }], {
    keyType: "ec",
    algorithm: "sha256",
  });
  const server = createSecureServer({ key: pems.private, cert: pems.cert, allowHTTP1: true });
  const sockets = new Set<Socket>();
  server.on("request", handle);
  server.on("connection", (socket: Socket) => {
    socket.setNoDelay(true);
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
