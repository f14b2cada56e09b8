import type { FastifyReply } from 'fastify';

/** Resolves once the answer has left this process, or never will. */
export function delivered({ raw, request }: FastifyReply): Promise<void> {
  // The connection, because a response that is queued behind another is not told of its end.
  const { socket } = request.raw;
  return new Promise((resolve) => {
    function end() {
      socket.off('close', end);
      resolve();
    }
    socket.once('close', end);
    raw.once('finish', end);
    if (socket.destroyed) end();
  });
}
