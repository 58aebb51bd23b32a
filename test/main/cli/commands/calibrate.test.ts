import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cameraCentre, imageToGround } from '../../../../src/core/geometry/camera';
import * as calibrate from '../../../../src/main/cli/commands/calibrate';
import { folderWith } from '../../../support/folder-with';
import { hasRealData, realData } from '../../../support/real-data';
import { runCommand } from '../../../support/run-command';
import { crossingWalkers, RECTANGLE } from '../../../support/scenes/calibration-scenes';
import { twoWalkers } from '../../../support/scenes/two-walkers';

const csv = (header, spell) =>
  [header, ...RECTANGLE.map(({ pixel, ground }) => spell(pixel, ground))].join('\n');
const PLAIN = csv('', (p, g) => [p.x, p.y, g.x, g.y]);
const inCentimetres = (p, g) => [p.x, p.y, 100 * g.x, 100 * g.y];

async function fromPoints(text, ...words) {
  const path = `${folderWith({ 'points.csv': text })}/points.csv`;
  const { stdout } = await runCommand(calibrate, '--size', '1280x720', '--points', path, ...words);
  return JSON.parse(stdout);
}

test.each([
  ['no header', PLAIN],
  ['bare names', csv('x,y,X,Y', (p, g) => [p.x, p.y, g.x, g.y])],
  ['centimetres', csv('col,row,X_cm,Y_cm', inCentimetres)],
  ['another order', csv('name,worldY,worldX,z,row,column', (p, g) => ['A', g.y, g.x, 0, p.y, p.x])],
])('points with %s give the camera that saw them', async (_, text) => {
  const { x, y, z } = cameraCentre(await fromPoints(text));
  expect([x, y, z]).toEqual([0, 0, 5].map((value) => expect.closeTo(value, 1)));
});

test.each([
  [/500 m up. Name the unit/, csv('', inCentimetres)],
  [/line 1: the header does not say/, csv('a,b,c,d', inCentimetres)],
  [/line 2: z is not 0/, csv('u,v,x,y,z', (p, g) => [p.x, p.y, g.x, g.y, 1])],
  [/line 2: the row has 5 columns/, csv('', (p, g) => [1, p.x, p.y, g.x, g.y])],
  [/far outside the 1280×720 picture/, csv('', (p, g) => [9 * p.x, p.y, g.x, g.y])],
  [
    /points.csv: points 1, 2 and 3 lie on one line/,
    '10,500,0,0\n300,500,1,0\n600,500,2,0\n90,300,0,4',
  ],
])('bad points are refused: %s', async (message, text) => {
  await expect(fromPoints(text)).rejects.toThrow(message);
});

test('--calib lends its lens to --points', async () => {
  const folder = folderWith({ 'lens.yml': 'camera_matrix: [1100, 0, 640, 0, 1100, 360, 0, 0, 1]' });
  const camera = await fromPoints(PLAIN, '--calib', `${folder}/lens.yml`);
  expect([camera.fx, cameraCentre(camera).z]).toEqual([1100, expect.closeTo(5, 4)]);
});

test('detections alone give a camera and its quality, and no input is overwritten', async () => {
  const rows = crossingWalkers().sequence.detections.flatMap((detections, frame) =>
    detections.map(({ box, score }) => [frame + 1, -1, box.x, box.y, box.width, box.height, score]),
  );
  const folder = folderWith({ 'det.txt': rows.join('\n') });
  const inputs = ['--det', `${folder}/det.txt`, '--fps', '10', '--size', '1280x720', '-o'];
  const { stderr } = await runCommand(calibrate, ...inputs, `${folder}/camera.json`);
  const camera = JSON.parse(readFileSync(`${folder}/camera.json`, 'utf8'));
  expect(Math.abs(cameraCentre(camera).z - 5)).toBeLessThan(0.4);
  expect(stderr).toMatch(/predicts the heights of \d+ boxes to [\d.]+ %. Walking speeds/);
  await expect(runCommand(calibrate, ...inputs, `${folder}/det.txt`)).rejects.toThrow(/own files/);
});

test('boxes of one size are refused with the reason', async () => {
  await expect(runCommand(calibrate, twoWalkers())).rejects.toThrow(/do not grow/);
});

test.skipIf(!hasRealData)('CAVIAR’s corridor comes out 2.9 m wide', async () => {
  const points = realData('caviar', 'corridor-ground-points.csv');
  const camera = JSON.parse(
    (await runCommand(calibrate, '--size', '384x288', '--points', points)).stdout,
  );
  expect(imageToGround(camera, { x: 241, y: 163 })).toEqual({
    x: expect.closeTo(2.9, 1),
    y: expect.closeTo(9.75, 1),
  });
});
