import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Hands a command that was held up to the server, and resolves when the server has run it. */
type Deliver = () => Promise<void>;

/** A way to the server that can fail for one store while the others carry on. */
export async function startProxy(port: number) {
  const sockets = new Set<Socket>();
  let up = true;
  let onScript: ((deliver: Deliver) => void) | undefined;

  const proxy = createServer({ noDelay: true }, (near) => {
    if (!up) return void near.destroy();
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    let isHolding = false;
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => sockets.delete(socket));
    }
    near.on('close', () => isHolding || far.destroy());
    far.on('close', () => near.destroy());
    far.on('data', (chunk) => isHolding || near.write(chunk));
    near.on('data', (chunk) => {
      if (!onScript || !chunk.includes('EVAL')) return void far.write(chunk);
      isHolding = true;
      onScript(() => deliver(far, chunk));
      onScript = undefined;
      cut(near);
    });
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');

  function cut(...which: Socket[]): void {
    up = false;
    for (const socket of which) socket.destroy();
  }

  return {
    url: `redis://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    /** Ends every connection, and takes no new one until `restore`. */
    cut: () => cut(...sockets),
    /** Holds up the next script, and cuts its sender off until `restore`. */
    holdScript: () => new Promise<Deliver>((resolve) => (onScript = resolve)),
    restore: () => void (up = true),
    close: () => (cut(...sockets), void proxy.close()),
  };
}

function deliver(server: Socket, command: Buffer): Promise<void> {
  return new Promise((resolve) => {
    let answers = '';
    server.on('data', (chunk) => (answers += chunk).includes('PONG') && resolve());
    server.write(Buffer.concat([command, Buffer.from('PING\r\n')]));
  });
}
