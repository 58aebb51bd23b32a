import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { tableOfTracks } from '../../../src/core/formats/box-table';
import { htmlReport } from '../../../src/core/report/html-report';
import { groupRuns } from '../../../src/core/report/pooling';
import { summariseSequence } from '../../../src/core/report/sequence-summary';
import { comparisonTable } from '../../../src/core/report/table';
import { TABLE_FORMATS } from '../../../src/core/report/table-formats';
import { textReport } from '../../../src/core/report/text-report';
import { frames, stillTrack } from '../../support/scenes/still-tracks';

/** One object throughout, which the first run finds in its first ten frames. */
function summary(name, frameCount, changes = {}) {
  return summariseSequence({
    name,
    frameCount,
    generated: false,
    truth: tableOfTracks([stillTrack(1, frames(0, frameCount))]),
    runs: [
      { name: 'ten', tracks: [stillTrack(1, frames(0, 10))], framesPerSecond: frameCount },
      { name: 'none', tracks: [] },
    ],
    ...changes,
  });
}

describe('pooling', () => {
  test('adds counts and seconds', () => {
    const [ten, none] = groupRuns([summary('a', 10), summary('b', 30)])[2].runs;
    expect(ten.evaluation.scores).toMatchObject({ MOTA: 50, FN: 20 });
    expect([ten.framesPerSecond, none.framesPerSecond]).toEqual([20, undefined]);
  });

  test('keeps generated scenes and sequences without ground truth apart', () => {
    const others = [summary('b', 10, { generated: true }), summary('c', 10, { truth: undefined })];
    const titles = groupRuns([summary('a', 10), ...others]).map(({ title }) => title);
    expect(titles).toEqual(['a', 'b (generated)', 'c']);
  });
});

test('each class that is both annotated and reported is scored', () => {
  const tracks = ['car', 'pedestrian', 'dog'].map((label, id) =>
    stillTrack(id, [0, 1], 200 * id, label),
  );
  const runs = [{ name: 'run', tracks: [tracks[0], stillTrack(5, [0], 200, 'person')] }];
  const { classes } = summary('a', 2, { truth: tableOfTracks(tracks), runs });
  expect(classes.map(({ label, evaluations }) => [label, evaluations[0].scores.FN])).toEqual([
    ['car', 0],
    ['pedestrian', 1],
  ]);
});

test('there is a recall curve for each detector, each selection and each run', () => {
  const { box } = stillTrack(1, [0]).points[0];
  const detections = [[0, 1].map((detector) => ({ box, score: 0.5, detector }))];
  const runs = [{ name: 'run', tracks: [], acceptedDetections: [[detections[0][0]]] }];
  const { recall } = summary('a', 1, { detections, runs }).classes[0];
  expect(recall.map(({ name, ranked }) => [name, ranked.hits.length])).toEqual([
    ['Raw detections 1', 1],
    ['Raw detections 2', 1],
    ['Selected by run', 1],
    ['run', 0],
  ]);
});

test('every output says that a scene is generated, and that scores are of a range', () => {
  const scope = { range: { first: 2, last: 5 } };
  const sequences = [summary('a', 10, { generated: true, scope })];
  const tables = TABLE_FORMATS.map(({ write }) => write(comparisonTable(groupRuns(sequences))));
  for (const output of [...tables, textReport(sequences), htmlReport(sequences)]) {
    expect(output).toContain('a (generated), frames 3-6');
  }
});

describe('the HTML report', () => {
  test('keeps names as text, and refers to nothing outside itself', () => {
    const name = '"><script src=x>&';
    const tracks = [stillTrack(1, [0, 1], 0, name)];
    const runs = [name, `${name}2`].map((each) => ({ name: each, description: name, tracks }));
    const page = htmlReport(
      [tableOfTracks(tracks), undefined].map((truth) => summary(name, 2, { truth, runs })),
      [{ path: name, message: name }],
    );
    expect(page).toContain('&#34;&#62;&#60;script src=x&#62;&#38;');
    expect(page).not.toMatch(/<script|<link|<img|url\(|href="[^#]/);
  });

  test('draws well-formed charts, also of empty runs and of one frame', () => {
    const page = htmlReport([summary('a', 10), summary('b', 1, { truth: undefined })]);
    const drawings = page.match(/<svg.*?<\/svg>/gs);
    expect(drawings).toHaveLength(5);
    for (const drawing of drawings) new SaxesParser().write(drawing).close();
    expect(page).not.toMatch(/NaN|Infinity|undefined/);
  });

  test("draws a perfect run's HOTA along the grid line of 100", () => {
    const page = htmlReport([summary('a', 10)]);
    const [, top] = /d="M\S+ (\S+)h\d+"\/>\n<text[^>]*>100</.exec(page);
    const [, points] = /<title>ten<\/title>\n<polyline points="(.*?)"/.exec(page);
    expect(points.split(' ').map((point) => point.split(',')[1])).toEqual(Array(19).fill(top));
  });
});
