import { expect, test } from 'vitest';
import { readImageMotion } from '../../../../src/core/formats/poses/image-motion';
import { InputFile } from '../../../../src/core/formats/text/input-file';

const read = (text) => readImageMotion(new InputFile('gmc.txt', text), 3, 3);
const shift = (frame, x) => `${frame}\t1\t0\t${x}\t0\t1\t0\n`;

test('maps land on their frames, and a missing one is still', () => {
  const { maps, warnings } = read(shift(2, 5) + shift(0, 0));
  expect(maps.map((map) => map[2])).toEqual([0, 0, 5]);
  expect(warnings).toEqual(['gmc.txt: 1 of 3 frames have no row, and are taken as still.']);
});

test.each([
  [shift(1, 0) + shift(3, 0), 'may be offset by 1'],
  [shift(1, 0) + shift(1, 2), 'frame 1 occurs twice, on lines 1 and 2'],
  [shift(1, 'nan'), 'line 1: the map (column 4) is "nan"'],
  ['1 0 0 0 0 0 0', 'collapses'],
  ['1 1 0 0 0 1', 'the row has 6 columns'],
  ['', 'it has no rows'],
])('refusal %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
