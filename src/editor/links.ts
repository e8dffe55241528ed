import { LIMITS } from '../core/limits.ts';
import type { GraphDocument } from '../document/schema.ts';

/** A link's fragment is this, then the graph file, deflated and in URL-safe base64. A fragment never reaches a server. */
const PREFIX = '#graph=';

/** Reads a stream, and gives up once it is over `limit`: a short link can unpack to a thousand times its size. */
async function collect(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  limit: number,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = stream.getReader();
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    if ((size += next.value.length) > limit) return void reader.cancel();
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** The fragment of a link to a document. Undefined if it would be over the limit. */
export async function linkFragment(document: GraphDocument): Promise<string | undefined> {
  const text = new Blob([JSON.stringify(document)]);
  const packed =
    text.size <= LIMITS.linkBytes &&
    (await collect(text.stream().pipeThrough(new CompressionStream('deflate')), (LIMITS.linkLength * 3) / 4));
  if (!packed) return undefined;
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function isGraphFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** The bytes of the graph file in a fragment, or why there are none. */
export async function readFragment(fragment: string): Promise<Uint8Array | string> {
  try {
    // Mail and chat programs add line breaks and closing punctuation.
    const base64 = decodeURIComponent(fragment.slice(PREFIX.length))
      .replace(/[^\w-]/g, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
    const packed = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const bytes = await collect(
      new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')),
      LIMITS.linkBytes,
    );
    return bytes ?? `The link unpacks to more than the limit of ${LIMITS.linkBytes / 2 ** 20} MiB.`;
  } catch {
    return 'The link is damaged, most likely cut short on its way. Ask for it again, or for the graph file.';
  }
}
