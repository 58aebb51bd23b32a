import fc from 'fast-check';
import { inverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { readCalibration } from '../../../../src/core/formats/calibration/read-calibration';
import { InputFile } from '../../../../src/core/formats/text/input-file';
import { cameraCentre, imageToGround } from '../../../../src/core/geometry/camera';
import { multiply } from '../../../../src/core/geometry/matrix3';
import { InputError } from '../../../../src/core/input-error';
import { cameraAt } from '../../../support/scenes/calibration-scenes';
import { SIZE } from '../../../support/scenes/scenes';

const read = (text) => readCalibration(new InputFile('H.txt', text), { size: SIZE });
const spell = (rows) => rows.map((row) => row.join(' ')).join('\n');

/** K · [r1 r2 t], for a ground that is measured in `unit` metres. */
function toImage({ fx, fy, cx, cy, rotation, translation }, unit = 1) {
  const pose = rotation.map(([a, b], row) => [a * unit, b * unit, translation[row]]);
  return multiply(
    [
      [fx, 0, cx],
      [0, fy, cy],
      [0, 0, 1],
    ],
    pose,
  );
}
const toGround = (camera, unit = 1) => inverse(toImage(camera, unit)).to2DArray();

function expectSameGround(camera, truth) {
  for (const pixel of [
    { x: 50, y: 700 },
    { x: 1200, y: 500 },
  ]) {
    const { x, y } = imageToGround(truth, pixel);
    expect(imageToGround(camera, pixel)).toEqual({
      x: expect.closeTo(x, 1),
      y: expect.closeTo(y, 1),
    });
  }
}

const TRUTH = cameraAt(5, 0.3, 0.5);

test.each([
  ['image to ground', toGround(TRUTH)],
  ['ground to image', toImage(TRUTH)],
  ['ground to image', toImage(TRUTH).map((row) => row.map((value) => -3 * value))],
])('a homography from %s is told apart, and the choice is shown', (direction, rows) => {
  const { camera, warnings } = read(spell(rows));
  expectSameGround(camera, TRUTH);
  expect(cameraCentre(camera).z).toBeCloseTo(5, 2);
  expect(warnings[0]).toContain(`taken as ${direction}, in metres`);
});

test('whatever its direction and unit, a bare homography is read rightly or refused', () => {
  const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  let accepted = 0;
  fc.assert(
    fc.property(
      tenths(10, 250),
      tenths(1, 15),
      tenths(-31, 31),
      tenths(5000, 30_000),
      fc.constantFrom(toImage, toGround),
      fc.constantFrom(1, 1, 0.01, 0.001),
      (height, pitch, yaw, focal, form, unit) => {
        const truth = cameraAt(height, pitch, yaw, focal);
        try {
          expectSameGround(read(spell(form(truth, unit))).camera, truth);
          accepted++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { numRuns: 16 },
  );
  expect(accepted).toBeGreaterThan(3);
});

test('centimetres must be stated, and then nothing is guessed', () => {
  const rows = toGround(TRUTH, 0.01);
  expect(() => read(spell(rows))).toThrow(/500.00 m up from image to ground.*State its direction/);
  for (const text of [
    `# image to ground, cm\n${spell(rows)}`,
    `homography: ${JSON.stringify(rows)}\ndirection: pixel2world\nunits: cm`,
  ]) {
    const { camera, warnings } = read(text);
    expectSameGround(camera, TRUTH);
    expect(warnings).toEqual([]);
  }
});

test('NumPy’s, MATLAB’s and JSON’s brackets are passed over', () => {
  const rows = toImage(TRUTH);
  for (const text of [
    `[[${spell(rows).replaceAll('\n', ']\n [')}]]`,
    `H = [${spell(rows).replaceAll('\n', ';\n')}];`,
    JSON.stringify(rows),
  ]) {
    expectSameGround(read(text).camera, TRUTH);
  }
});

test.each([
  ['the wrong direction stated', `# ground to image, m\n${spell(toGround(TRUTH))}`],
  ['rows and columns swapped', spell(toGround(TRUTH).map(([a, b, c]) => [b, a, c]))],
  ['no inverse', '1 2 3\n2 4 6\n0 0 1'],
  ['only zeros', '0 0 0\n0 0 0\n0 0 0'],
])('a homography with %s is refused', (_, text) => {
  expect(() => read(text)).toThrow(/no upright camera/);
});

test('a damaged matrix is refused as one, and a single row of boxes is not taken for one', () => {
  expect(() => read('1 0 0\n0 1 NaN\n0 0 1')).toThrow(/line 2: the homography/);
  expect(() => read('1,-1,10,20,30,40,0.9')).toThrow(/not a known kind/);
});
