import { expect, test } from 'vitest';
import { tableOfTracks, tracksOf } from '../../../src/core/formats/box-table';
import { kitti } from '../../../src/core/formats/kitti';
import { mot } from '../../../src/core/formats/mot/mot';
import { readText } from '../../support/box-text';

const CAR = '3 7 Car 1 2 -1.5 10 20 40 60 1.5 1.6 4 2 1.7 9 0.3';
const REGION = '3 -1 DontCare -1 -1 -10 5 6 7 8 -1 -1 -1 -1000 -1000 -1000 -10';
const text = ({ bytes }) => new TextDecoder().decode(bytes);

test('reads corners, levels, the cuboid and the score, with frames from 0', () => {
  expect(readText(`${CAR} -0.8`)).toMatchObject({
    format: 'kitti',
    rows: [
      {
        frame: 3,
        id: 7,
        label: 'Car',
        box: { x: 10, y: 20, width: 30, height: 40 },
        cuboid: { height: 1.5, width: 1.6, length: 4, x: 2, y: 1.7, z: 9, rotationY: 0.3 },
        truncation: 1,
        occlusion: 2,
        score: -0.8,
      },
    ],
  });
});

test('labels are written as they were read', () => {
  const labels = `${CAR}\n${REGION}\n${CAR.replace('7 Car', '8 Person')}\n`;
  expect(text(kitti.write(readText(labels)))).toBe(labels);
});

test('alpha is the heading less the bearing', () => {
  const cuboid = { height: 1, width: 1, length: 1, x: 5, y: 1, z: 5, rotationY: 0 };
  const points = [{ frame: 0, box: { x: 0, y: 0, width: 9, height: 9 }, cuboid }];
  const row = text(kitti.write(tableOfTracks([{ id: 1, label: 'car', points }])));
  expect(row).toBe('0 1 Car -1 -1 -0.785398 0 0 9 9 1 1 1 5 1 5 0\n');
});

test('classes that share an id become separate tracks', () => {
  const tracks = tracksOf(readText(`${CAR}\n${CAR.replace('Car', 'Cyclist')}\n${REGION}`));
  expect(tracks).toMatchObject([
    { id: 7, label: 'Car' },
    { id: 8, label: 'Cyclist' },
  ]);
  expect(() => readText(`${CAR}\n${CAR}`)).toThrow('id 7 occurs twice in frame 3');
});

test('classes that share an id get separate ids in MOTChallenge', () => {
  const { bytes } = mot.write(readText(`${CAR}\n${CAR.replace('Car', 'Cyclist')}`));
  expect(readText(bytes).rows.map(({ id }) => id)).toEqual([7, 8]);
});

test('converting moves the frame numbers and says what is lost', () => {
  const asMot = mot.write(readText(`${CAR}\n${REGION}`));
  expect(text(asMot)).toBe('4,7,10,20,30,40,1,3,-1\n');
  expect(asMot.notes.join(' ')).toMatch(/regions to ignore.*3D boxes, occlusion, truncation/);
  const asKitti = kitti.write(readText('1,2,10,20,30,40'));
  expect(text(asKitti)).toMatch(/^0 2 Pedestrian -1 -1 -10 10 20 40 60 /);
  expect(asKitti.notes).toEqual(['Boxes without a class are written as Pedestrian.']);
});

test('a row that is cut short is refused', () => {
  expect(() => readText(`${CAR}\n${CAR}\n4 7 Car 1`)).toThrow('line 3: the row has 4 columns');
});
