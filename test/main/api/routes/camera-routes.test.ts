import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeCameraJson } from '../../../../src/core/formats/calibration/camera-json';
import { mountCamera } from '../../../../src/core/geometry/camera';
import { twoWalkers } from '../../../support/scenes/two-walkers';
import { testService } from '../../../support/test-service';

function cameraAt(height: number) {
  const mounting = { position: { x: 0, y: 0, z: height }, yaw: 0, pitch: 0.6 };
  return JSON.parse(JSON.stringify(mountCamera({ fx: 300, fy: 300, cx: 160, cy: 120 }, mounting)));
}
const chosen = (height) => ({
  camera: cameraAt(height),
  method: 'points',
  origin: '4 ground points',
});

test('runs replay with the camera that they had, whatever is chosen or opened later', async () => {
  const { api } = await testService();
  const folder = twoWalkers();
  const open = () => api.call('POST', '/workspace', { paths: [folder] });
  const first = await open();
  const without = await api.track();
  await api.call('POST', '/camera', chosen(4));
  const low = await api.track();
  const before = await api.call('GET', `/runs/${low}/state?frame=20`);
  await api.call('POST', '/camera', chosen(6));

  await api.call('DELETE', '/workspace');
  expect((await open()).camera).toEqual(cameraAt(6));
  expect(await api.call('GET', `/runs/${low}/state?frame=20`)).toEqual(before);
  expect(before.geometry.camera).toEqual(cameraAt(4));
  expect((await api.call('GET', `/runs/${without}/state?frame=20`)).geometry.kind).toBe('image');

  writeFileSync(`${folder}/camera.json`, writeCameraJson(cameraAt(8)));
  const last = await open();
  expect([last.project.id, last.camera]).toEqual([first.project.id, cameraAt(8)]);
  expect(last.warnings).toEqual([
    'A new calibration file replaces the camera from 4 ground points.',
  ]);
  expect(last.runs).toMatchObject([
    { replayable: true },
    { replayable: true, cameraOrigin: '4 ground points' },
  ]);

  await api.call('POST', '/camera', chosen(3));
  expect((await open()).camera).toEqual(cameraAt(3));
  expect((await api.call('DELETE', '/camera')).camera).toEqual(cameraAt(8));
}, 60_000);

test('a camera that cannot be real is refused', async () => {
  const { api } = await testService();
  await api.call('POST', '/workspace', { paths: [twoWalkers()] });
  await expect(api.call('POST', '/camera', chosen(-2))).rejects.toThrow(/400 .*above the ground/);
  expect((await api.call('GET', '/workspace')).camera).toBeUndefined();
});
