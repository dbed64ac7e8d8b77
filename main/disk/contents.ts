import { rawPath } from '../common/name-bytes';
import { fs } from './fs';

/** A file opened for reading only. */
export interface Contents {
  size: number;
  read(position: number, length: number): Promise<Buffer>;
}

export async function withContents<T>(file: string, use: (contents: Contents) => Promise<T>): Promise<T> {
  // Without O_NONBLOCK, a pipe put in the file's place would never let the open return.
  const handle = await fs.promises.open(rawPath(file), fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const { size } = await handle.stat();
    const read = async (position: number, length: number): Promise<Buffer> => {
      const buffer = Buffer.alloc(Math.max(0, Math.min(length, size - position)));
      let filled = 0;
      for (let got = -1; got !== 0 && filled < buffer.length; filled += got) {
        got = (await handle.read(buffer, filled, buffer.length - filled, position + filled)).bytesRead;
      }
      return buffer.subarray(0, filled);
    };
    return await use({ size, read });
  } finally {
    await handle.close();
  }
}
