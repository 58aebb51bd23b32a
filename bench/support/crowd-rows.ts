import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PEOPLE = 100;
const LIFE_FRAMES = 500;

/** A MOTChallenge folder of a hundred people a frame. Its detections have ids, so they score too. */
export function writeCrowdRows(folder: string, rows: number): void {
  const frameCount = Math.ceil(rows / PEOPLE);
  const info = `[Sequence]\nframeRate=30\nseqLength=${frameCount}\nimWidth=1920\nimHeight=1080\n`;
  writeFileSync(join(folder, 'seqinfo.ini'), info);
  for (const name of ['det', 'gt']) mkdirSync(join(folder, name));
  for (let frame = 0; frame < frameCount; frame++) {
    let [found, truth] = ['', ''];
    for (let place = 0; place < PEOPLE; place++) {
      const score = (0.8 + 0.19 * Math.sin(frame * place)).toFixed(3);
      found += `${rowStart(frame, place, 1)},${score},-1,-1,-1\n`;
      truth += `${rowStart(frame, place, 2)},1,1,1\n`;
    }
    appendFileSync(join(folder, 'det/det.txt'), found);
    appendFileSync(join(folder, 'gt/gt.txt'), truth);
  }
}

/** Each place on a grid has one walker after another. `phase` sets the boxes' jitter. */
function rowStart(frame: number, place: number, phase: number): string {
  const time = frame + (place * LIFE_FRAMES) / PEOPLE;
  const id = Math.floor(time / LIFE_FRAMES) * PEOPLE + place + 1;
  const walked = 0.1 * (time % LIFE_FRAMES);
  const box = [(place % 20) * 90 + walked, Math.floor(place / 20) * 200 + walked, 40, 100];
  const jittered = box.map((value, side) => (value + 1 + Math.sin(phase * time + side)).toFixed(2));
  return `${frame + 1},${id},${jittered}`;
}
