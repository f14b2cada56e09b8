export { latestCursor, useSockets } from '../../testing/socket.ts';
