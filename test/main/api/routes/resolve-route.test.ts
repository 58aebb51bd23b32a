import { expect, test } from 'vitest';
import { adoptTracks } from '../../../../src/core/annotations/edits/adoption';
import { splitTrack } from '../../../../src/core/annotations/edits/identities';
import { decodeChange } from '../../../../src/core/packing/change';
import { EditingPage } from '../../../support/editing-page';
import { twoWalkers } from '../../../support/scenes/two-walkers';
import { testService } from '../../../support/test-service';

test('proposes from the stored constraints, changes nothing itself, and refuses bad requests', async () => {
  const { api } = await testService();
  await api.call('POST', '/workspace', { source: { folder: twoWalkers(100) } });
  const page = await EditingPage.load(api);
  const walk = (id: number, first: number, last: number) => ({
    id,
    points: Array.from({ length: last - first + 1 }, (_, at) => ({
      frame: first + at,
      box: { x: 20 + 2 * (first + at), y: 20, width: 24, height: 64 },
    })),
  });
  await page.save(adoptTracks(page.annotations, [walk(1, 0, 59), walk(2, 60, 99)]));
  await page.save(splitTrack(page.annotations, 1, 30));

  const ask = (request: object) => api.call('POST', '/annotations/resolve', request);
  const { steps, change } = await ask({ frame: 30 });
  expect(steps.map(({ text }) => text)).toEqual(['Track 2 joins track 3.']);
  await page.save(decodeChange(Buffer.from(change, 'base64')));
  expect(page.annotations.tracks()).toMatchObject([
    { id: 1, first: 0, last: 29 },
    { id: 3, first: 30, last: 99 },
  ]);
  await expect(ask({ frame: 100 })).rejects.toThrow('from 0 to 99');
  await expect(ask({ frame: 1, run: 'gone' })).rejects.toThrow(/run/);
});
