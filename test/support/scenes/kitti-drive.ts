import { join } from 'node:path';
import { writeKittiPoses } from '../../../src/core/formats/poses/kitti-poses';
import { applyRigid, invertRigid } from '../../../src/core/geometry/rigid';
import { boxAroundCuboid } from '../../../src/core/geometry/solid';
import { encodeVideo } from '../../../src/main/media/encode-video';
import { folderWith } from '../folder-with';
import { calibrationText, stereoDrive } from './stereo-drive';

export const PARKED = { x: 3, y: 20 };

/** A KITTI tracking folder. In 0007 a parked car is passed, in stereo; 0008 has the same without pictures. */
export async function kittiDrive() {
  const { x, y } = PARKED;
  const drive = stereoDrive({
    steps: [0, ...new Array(11).fill(0.8)],
    width: 400,
    traffic: () => [[x - 0.9, y - 2, x + 0.9, y + 2, 1.5]],
  });
  const rows = (id: number, score: string) =>
    drive.poses.map((pose, frame) => {
      const [right, down, ahead] = applyRigid(invertRigid(pose), [x, y, 0]);
      const rotationY = -Math.atan2(pose.rotation[1][2], pose.rotation[1][0]);
      const cuboid = { x: right, y: down, z: ahead, height: 1.5, width: 1.8, length: 4, rotationY };
      const box = boxAroundCuboid(cuboid, drive.camera);
      const corners = [box.x, box.y, box.x + box.width, box.y + box.height];
      return [
        frame,
        id,
        'Car 0 0 0',
        ...corners,
        1.5,
        1.8,
        4,
        right,
        down,
        ahead,
        rotationY,
        score,
      ].join(' ');
    });
  const filesOf = (name: string) => ({
    [`calib/${name}.txt`]: calibrationText(drive.camera),
    [`det_02/${name}.txt`]: rows(-1, '0.9').join('\n'),
    [`label_02/${name}.txt`]: rows(0, '').join('\n'),
    [`poses/${name}.txt`]: writeKittiPoses(drive.poses),
  });
  const root = folderWith({ ...filesOf('0007'), ...filesOf('0008') });
  const pairs = drive.poses.map((_, frame) => drive.pairAt(frame));
  const [left, right] = ['image_02', 'image_03'].map((part) => join(root, part, '0007.mp4'));
  await encodeVideo(
    left,
    pairs.map((pair) => pair.left),
    { fps: 10 },
  );
  await encodeVideo(
    right,
    pairs.map((pair) => pair.right),
    { fps: 10 },
  );
  return { root, left, right, drive };
}
