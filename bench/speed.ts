import { median } from '../src/core/statistics';
import { PROVED } from '../src/core/trackers/coupled/coupled-tracker';
import { resolveSettings } from '../src/core/trackers/run';
import { trackSequence } from '../src/main/jobs/tracking/track-sequence';
import { openMedia } from '../src/main/media/open-media';
import { loadSequence } from '../src/main/sequence/load-sequence';
import { realData } from '../test/support/real-data';
import { isDataMissing, loadSet, SETS, trackSet } from './support/recordings';
import { secondsOf, warmSeconds } from './support/timing';

/** Tracking alone on mot17, and tracking beside decoding on PETS. */
export async function run(): Promise<void> {
  if (isDataMissing()) return;
  const recordings = await loadSet('mot17');
  const frames = recordings.reduce((total, { sequence }) => total + sequence.frameCount, 0);
  const rows: Record<string, object> = {};
  for (const [tracker, target] of [
    ['coupled', '3,500, a quarter of bytetrack'],
    ['bytetrack', '14,000'],
  ]) {
    const pass = (): unknown => trackSet(recordings, { tracker });
    const first = Math.round(frames / secondsOf(pass));
    rows[tracker] = {
      'frames/s': Math.round(frames / warmSeconds(pass)),
      'first pass': first,
      target,
    };
  }
  console.table(rows);

  const proved = trackSet(recordings).reduce(
    (total, { diagnostics }, at) =>
      total + (diagnostics?.[PROVED] ?? 0) * recordings[at].sequence.frameCount,
    0,
  );
  console.log(`The selection was proved optimal in ${(proved / frames).toFixed(1)} % of frames.`);
  await timeWithPictures();
}

async function timeWithPictures(): Promise<void> {
  const { sequence, media } = await loadSequence({ folder: realData(SETS.PETS[0]) });
  if (!media) throw new Error('PETS has no video.');
  const decoding: number[] = [];
  const whole: number[] = [];
  for (let pass = 0; pass < 3; pass++) {
    decoding.push(await secondsUntil(() => decodeAll(media.path)));
    whole.push(
      await secondsUntil(() =>
        trackSequence({ sequence, settings: resolveSettings(), mediaPath: media.path }),
      ),
    );
  }
  const [alone, together] = [median(decoding), median(whole)];
  console.log(
    `PETS: decoding takes ${alone.toFixed(2)} s and the whole run ${together.toFixed(2)} s,`,
    `${(together / alone).toFixed(2)} times as long (target 1.3).`,
  );
}

async function decodeAll(path: string): Promise<void> {
  const media = await openMedia(path);
  for await (const _ of media.pictures());
  await media.close();
}

async function secondsUntil(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
