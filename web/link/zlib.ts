// The browser's zlib streams, with a bound on what comes out of them.

type Bytes = Uint8Array<ArrayBuffer>;

/** A browser inflates each piece of input whole, so only small pieces keep the bound. */
const SLICE_BYTES = 4096;

/** Undefined if the result would be longer than `mostBytes`. */
export async function deflate(bytes: Bytes, mostBytes: number): Promise<Bytes | undefined> {
  const { output, ending } = await transform(slices(bytes), new CompressionStream("deflate"), mostBytes);
  return ending === "whole" ? output : undefined;
}

/** Reads the zlib stream at the start of `packed`, and ignores the bytes after it. */
export async function inflate(packed: Bytes, mostBytes: number): Promise<Bytes | "damaged" | "oversized"> {
  const attempt = (pieces: Bytes[]) => transform(pieces, new DecompressionStream("deflate"), mostBytes);
  // A browser fails in the same way at damage and at bytes after the end, so the checksum has to tell the two apart.
  const isWhole = (output: Bytes) => includes(packed, adler32(output));

  const pieces = slices(packed);
  const first = await attempt(pieces);
  if (first.ending === "oversized") return "oversized";
  if (first.ending === "whole" || isWhole(first.output)) return first.output;

  // A stream that fails drops the output that was still waiting to be read. So the slice at which it failed is given
  // again a byte at a time, which lets all the output through before the end is reached.
  const failed = pieces[first.piecesTaken];
  if (!failed) return "damaged";
  const second = await attempt([...pieces.slice(0, first.piecesTaken), ...slices(failed, 1)]);
  if (second.ending === "oversized") return "oversized";
  return isWhole(second.output) ? second.output : "damaged";
}

interface Transformed {
  /** As much as came out. */
  output: Bytes;
  ending: "whole" | "failed" | "oversized";
  /** How many pieces the stream took without failing. */
  piecesTaken: number;
}

/** Gives up as soon as more than `mostBytes` have come out. */
async function transform(
  pieces: Bytes[],
  { readable, writable }: CompressionStream | DecompressionStream,
  mostBytes: number,
): Promise<Transformed> {
  let piecesTaken = 0;
  const feed = async () => {
    const writer = writable.getWriter();
    for (const piece of pieces) {
      await writer.write(piece);
      piecesTaken++;
    }
    await writer.close();
  };
  // The reader meets the same failure as the writer.
  feed().catch(() => {});

  const reader = readable.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      length += read.value.length;
      if (length > mostBytes) {
        await reader.cancel().catch(() => {});
        return { output: new Uint8Array(), ending: "oversized", piecesTaken };
      }
      chunks.push(read.value);
    }
    return { output: join(chunks, length), ending: "whole", piecesTaken };
  } catch {
    return { output: join(chunks, length), ending: "failed", piecesTaken };
  }
}

function slices(bytes: Bytes, size = SLICE_BYTES): Bytes[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.slice(at * size, (at + 1) * size));
}

function join(chunks: Uint8Array[], length: number): Bytes {
  const joined = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** The four bytes with which a zlib stream of this content ends (RFC 1950). */
function adler32(content: Bytes): number[] {
  const modulus = 65521;
  let sum = 1;
  let sumOfSums = 0;
  for (const byte of content) {
    sum = (sum + byte) % modulus;
    sumOfSums = (sumOfSums + sum) % modulus;
  }
  return [sumOfSums >> 8, sumOfSums & 0xff, sum >> 8, sum & 0xff];
}

function includes(bytes: Bytes, part: number[]): boolean {
  return bytes.some((_, start) => part.every((byte, offset) => bytes[start + offset] === byte));
}
