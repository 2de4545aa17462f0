import { connect, createServer, type AddressInfo, type Socket } from "node:net";

/** A TCP proxy on loopback whose connections can be cut. */
export async function startProxy(port: number, host = "127.0.0.1") {
  const sockets = new Set<Socket>();
  const cut = () => sockets.forEach((socket) => socket.destroy());
  let cutEvery = Infinity;
  let sinceCut = 0;
  let cuts = 0;
  const server = createServer((client) => {
    const upstream = connect(port, host);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.pipe(to);
      from.on("error", () => to.destroy());
      from.on("close", () => sockets.delete(from) && to.destroy());
    }
    upstream.on("data", ({ length }) => {
      sinceCut += length;
      if (sinceCut < cutEvery) return;
      sinceCut = 0;
      cuts++;
      cut();
    });
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `sc://127.0.0.1:${(server.address() as AddressInfo).port}`,
    cut,
    cuts: () => cuts,
    /** Cuts the connection each time that this many bytes have come from the server. */
    cutEvery(bytes: number) {
      cutEvery = bytes;
    },
    close() {
      cut();
      server.close();
    },
  };
}
