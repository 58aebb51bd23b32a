import fc from 'fast-check';
import { InputError } from '../../src/core/input-error';

const SCRAPS = [
  '',
  '-',
  '0',
  '9',
  'e99',
  'NaN',
  'null',
  '\0',
  '\xff',
  '\xff\xff\xff\x7f',
  ...' \n",;:<>{}[]',
];

/** Copies of a file with up to three places overwritten, cut or added to. */
export function damaged(content: string | Uint8Array): fc.Arbitrary<Uint8Array> {
  const bytes = Buffer.from(content);
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.nat(4), fc.constantFrom(...SCRAPS));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const copy = [...bytes];
    for (const [at, count, scrap] of edits) {
      // Overwriting keeps the offsets of a binary file, so that its reader gets further.
      copy.splice(at, count === 4 ? scrap.length : count, ...Buffer.from(scrap, 'latin1'));
    }
    return Uint8Array.from(copy);
  });
}

/** Fails if `read` throws anything but an `InputError`, or gives a number that is not finite. */
export async function expectSoundOrRefused(read: () => unknown): Promise<void> {
  try {
    JSON.stringify(await read(), (key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) {
        throw new Error(`${key} is ${value}`);
      }
      return value;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
