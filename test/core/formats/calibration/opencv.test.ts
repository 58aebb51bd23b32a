import { expect, test } from 'vitest';
import { writeCameraJson } from '../../../../src/core/formats/calibration/camera-json';
import { readCalibration } from '../../../../src/core/formats/calibration/read-calibration';
import { InputFile } from '../../../../src/core/formats/text/input-file';
import { cameraCentre, groundToImage } from '../../../../src/core/geometry/camera';
import { crossingWalkers } from '../../../support/scenes/calibration-scenes';

const read = (text, evidence?) => readCalibration(new InputFile('camera', text), evidence);

// Level, 2 m up, looking along y.
const VALUES = {
  camera_matrix: [1000, 0, 320, 0, 1000, 240, 0, 0, 1],
  distortion_coefficients: [-0.25, 0, 0, 0, 0],
  rvec: [Math.PI / 2, 0, 0],
  tvec: [0, 2, 0],
};

function yaml(values = VALUES, more = '') {
  const matrices = Object.entries(values)
    .filter(([, data]) => data)
    .map(
      ([name, data]) =>
        `${name}: !!opencv-matrix\n   rows: ${data.length}\n   cols: 1\n   dt: d\n   data: [ ${data.join(',\n       ')} ]\n`,
    );
  return `%YAML:1.0\n---\nimage_width: 640\nimage_height: 480\n${matrices.join('')}${more}`;
}

const XML = `<?xml version="1.0"?>\n<opencv_storage>\n<image_size>640 480</image_size>\n${Object.entries(
  VALUES,
)
  .map(
    ([name, data]) =>
      `<${name} type_id="opencv-matrix"><rows>${data.length}</rows><cols>1</cols><dt>d</dt>\n<data>\n ${data.join(' ')}</data></${name}>\n`,
  )
  .join('')}</opencv_storage>\n`;
const LISTS =
  'K:\n- [1000, 0, 320]\n- [0, 1000, 240]\n- [0, 0, 1]\nD: [[-0.25, 0, 0, 0]]\nR: [1, 0, 0, 0, 0, -1, 0, 1, 0]\nT: [0, 2000, 0]\nunits: mm\nresolution: [640, 480]\n';

test.each([
  ['YAML', yaml()],
  ['YAML with tabs', yaml().replaceAll('   ', '\t')],
  ['XML', XML],
  ['plain lists in millimetres', LISTS],
])('%s gives the camera, which survives camera.json', (_, text) => {
  const { camera, size } = read(text);
  expect(size).toEqual({ width: 640, height: 480 });
  // 2 m down at 10 m is 0.2 focal lengths, which the lens shrinks by 1 %.
  expect(groundToImage(camera, { x: 0, y: 10 })).toEqual({
    x: expect.closeTo(320),
    y: expect.closeTo(438),
  });
  expect(JSON.stringify(read(writeCameraJson(camera)).camera)).toBe(JSON.stringify(camera));
});

test('a fisheye’s four coefficients are not taken for the usual ones', () => {
  const values = { ...VALUES, distortion_coefficients: [0.1, 0, 0, 0] };
  for (const mark of ['fisheye_model: 1', 'distortion_model: equidistant']) {
    expect(read(yaml(values, mark)).camera.distortion.model).toBe('fisheye');
  }
});

test('a lens alone is completed from the detections, with a warning', () => {
  const text = 'camera_matrix: [1100, 0, 640, 0, 1100, 360, 0, 0, 1]';
  const { camera, warnings } = read(text, crossingWalkers().sequence);
  expect(camera.fx).toBe(1100);
  expect(Math.abs(cameraCentre(camera).z - 5)).toBeLessThan(0.4);
  expect(warnings[0]).toMatch(/no pose .* estimated from the detections/);
});

test.each([
  [
    /a lens but no pose .* there are no detections/,
    yaml({ ...VALUES, rvec: undefined, tvec: undefined }),
  ],
  [/needs both rvec and tvec/, yaml({ ...VALUES, tvec: undefined })],
  [/no camera_matrix/, yaml({ ...VALUES, camera_matrix: undefined })],
  [/tvec puts the camera 200 m up/, yaml({ ...VALUES, tvec: [0, 200, 0] })],
  [
    /line 5: camera_matrix has 8 numbers/,
    yaml({ ...VALUES, camera_matrix: VALUES.camera_matrix.slice(1) }),
  ],
  [/must have the rows/, yaml({ ...VALUES, camera_matrix: [1000, 0, 0, 0, 1000, 0, 320, 240, 1] })],
  [/tvec has ".Nan"/, yaml({ ...VALUES, tvec: [0, '.Nan', 0] })],
  [/thin-prism/, yaml({ ...VALUES, distortion_coefficients: new Array(12).fill(0.1) })],
  [/"omni", which is not supported/, yaml(VALUES, 'distortion_model: omni')],
  [/units must be/, yaml(VALUES, 'units: squares')],
  [/not well formed/, yaml().slice(0, -4)],
])('a bad file is refused: %s', (message, text) => {
  expect(() => read(text)).toThrow(message);
});
