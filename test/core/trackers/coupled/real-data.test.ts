import { describe, expect, test } from 'vitest';
import { loadSet, scoreSet, trackSet } from '../../../../bench/support/recordings';
import { hasRealData } from '../../../support/real-data';

describe.skipIf(!hasRealData)('the coupled tracker’s defaults on real data', () => {
  test.each([
    { set: 'mot17', online: false, hota: 73.8, switches: 60 },
    { set: 'mot17', online: true, hota: 71.5, switches: 110 },
    { set: 'mot17-3fps', online: false, hota: 72, switches: 70 },
    { set: 'PETS', online: false, hota: 54, switches: 20 },
    { set: 'KITTI', label: 'car', online: false, hota: 79.5, switches: 12 },
    { set: 'KITTI', label: 'pedestrian', online: false, hota: 54, switches: 20 },
  ])(
    'reach HOTA $hota on $set (online: $online)',
    async ({ set, label, online, hota, switches }) => {
      const recordings = await loadSet(set);
      const scores = scoreSet(recordings, trackSet(recordings, { online }), label);
      expect(scores.HOTA).toBeGreaterThanOrEqual(hota);
      expect(scores.IDSW).toBeLessThanOrEqual(switches);
    },
  );
});
