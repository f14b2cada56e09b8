import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** An OTLP receiver on loopback. `requests` has what it was sent, and `spans` the same decoded. */
export async function startCollector() {
  const requests = [];
  const spans = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    requests.push({ url: request.url, headers: request.headers, body });
    spans.push(...spansIn(body));
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests, spans, stop };
}

// The numbers are those of the fields in OTLP's trace.proto.
function spansIn(body) {
  return messagesIn(fieldsOf(body)[1]).flatMap((ofResource) =>
    messagesIn(ofResource[2])
      .flatMap((ofScope) => messagesIn(ofScope[2]))
      .map((span) => ({
        traceId: span[1][0].toString('hex'),
        id: span[2][0].toString('hex'),
        parentId: span[4]?.[0].toString('hex'),
        name: String(span[5][0]),
        attributes: attributesIn(span[9]),
        hasFailed: messagesIn(span[15])[0]?.[3]?.[0] === 2,
        resource: attributesIn(messagesIn(ofResource[1])[0][1]),
      })),
  );
}

function attributesIn(pairs) {
  return Object.fromEntries(
    messagesIn(pairs).map((pair) => {
      const [value] = messagesIn(pair[2]);
      return [String(pair[1][0]), value[1]?.[0].toString() ?? value[3]?.[0]];
    }),
  );
}

const messagesIn = (values = []) => values.map(fieldsOf);

/** A protobuf message, as the list of values for each field's number. */
function fieldsOf(bytes) {
  const fields = {};
  let at = 0;
  const take = (length) => bytes.subarray(at, (at += length));
  const varint = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * varint());
  const readers = { 0: varint, 1: () => take(8), 2: () => take(varint()), 5: () => take(4) };
  while (at < bytes.length) {
    const tag = varint();
    (fields[tag >> 3] ??= []).push(readers[tag & 7]());
  }
  return fields;
}
