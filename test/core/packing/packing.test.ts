import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error';
import { decodeChange, encodeChange } from '../../../src/core/packing/change';
import { packRows, unpackRows } from '../../../src/core/packing/rows';

const number = fc
  .oneof(
    fc.double(),
    fc.integer().map((whole) => whole / 100),
  )
  .map((value) => value + 0);
const numbers = (...names: string[]) =>
  fc.record(Object.fromEntries(names.map((name) => [name, number])));
const yes = fc.constant(true);

const row = fc.record(
  {
    frame: fc.nat(9_999_999),
    box: numbers('x', 'y', 'width', 'height'),
    ground: numbers('x', 'y'),
    cuboid: numbers('x', 'y', 'z', 'length', 'width', 'height', 'rotationY'),
    id: fc.maxSafeNat(),
    label: fc.string({ unit: 'binary' }),
    attributes: fc.dictionary(fc.string(), fc.oneof(fc.string(), fc.integer(), fc.boolean())),
    keyframe: fc.boolean(),
    ...{ score: number, visibility: number, occlusion: number, truncation: number },
    ...{ observationAngle: number, detector: number },
    ...{ outside: yes, inferred: yes, ignored: yes, tentative: yes },
  },
  { requiredKeys: ['frame', 'box'] },
);

test('rows come back exactly', () => {
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      rows.sort((a, b) => a.frame - b.frame);
      expect(unpackRows(packRows(rows))).toEqual(rows);
    }),
  );
});

test('the stored layout is the documented one', () => {
  const bytes = packRows([
    { frame: 3, box: { x: 0, y: -0.001, width: 0.1, height: 1 / 3 }, outside: true },
  ]);
  const third = [0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xd5, 0x3f];
  expect([...bytes]).toEqual([1, 3, 1, 2, 201, 1, 0, ...third]);
});

test('a change that is cut off anywhere is refused', () => {
  const added = [{ frame: 0, box: { x: 1, y: 2, width: 3, height: 4 }, label: 'car' }];
  const bytes = encodeChange({
    title: 'Draw',
    tracks: [{ id: 1, after: {}, removed: [], added }],
    notes: [],
  });
  for (let length = 0; length < bytes.length; length++) {
    expect(() => decodeChange(bytes.subarray(0, length))).toThrow(InputError);
  }
});
