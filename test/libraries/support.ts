/** The message that the log has for a masked error. */
export const causeOf = (app, { requestId }) =>
  app.logs.find((line) => line.err && line.requestId === requestId).err.message;

export const busyConnections = ({ platform }) => {
  const { totalCount, idleCount } = platform.database.connections.pool;
  return totalCount - idleCount;
};
