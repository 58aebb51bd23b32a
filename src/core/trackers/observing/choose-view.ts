import { estimateGround, type SizedBox } from '../../geometry/estimate-ground';
import type { Detection } from '../../sequence/detection';
import type { Scene } from '../../sequence/sequence';
import { isHeightCut } from './box-noise';
import { GroundView } from './ground-view';
import { ImageView } from './image-view';
import type { Population } from './population';
import type { View } from './view';

/**
 * The calibration if there is one, else a ground plane estimated from the recording's confident
 * detections, else the image. `examples` is undefined in an online run, which cannot look ahead.
 */
export function chooseView(
  scene: Scene,
  examples: readonly Detection[] | undefined,
  populations: ReadonlyMap<string | undefined, Population>,
): View {
  if (scene.camera) {
    const note = 'Tracked on the ground plane of the given calibration.';
    return new GroundView({ kind: 'calibrated', camera: scene.camera, note }, scene);
  }
  if (!examples) return imageView(scene, 'an online run cannot look ahead to estimate the ground');

  const boxes = examples.flatMap(({ box, label }): SizedBox[] => {
    const metres = populations.get(label)?.objectClass.height;

    return metres === undefined || isHeightCut(box, scene.size) ? [] : [{ box, metres }];
  });
  const estimate = estimateGround(boxes, scene.size);
  if ('failure' in estimate)
    return imageView(scene, `there is no calibration and ${estimate.failure}`);
  const error = Math.round(100 * estimate.heightError);
  const note = `Tracked on a ground plane estimated from the boxes, whose heights it predicts to ${error} %. Distances are approximate.`;
  return new GroundView({ kind: 'estimated', camera: estimate.camera, note }, scene);
}

export function imageView(scene: Scene, reason: string): View {
  const note = `Tracked in the image, with distances scaled by box size, because ${reason}.`;
  return new ImageView({ kind: 'image', note }, scene.size);
}
