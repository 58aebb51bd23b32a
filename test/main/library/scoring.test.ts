import { expect, test } from 'vitest';
import { evaluate, evaluateSet } from '../../../src/main/library';

const BOX = { x: 10, y: 20, width: 30, height: 40 };
const tableOf = (ids: number[], label?: string) => ({
  rows: ids.map((id, frame) => ({ frame, id, label, box: BOX })),
});

const TRUTH = tableOf([1, 1, 1, 1]);
const SWITCHED = tableOf([7, 7, 8, 8]);

test('a switch half way halves the association', () => {
  const { scores, rules, warnings } = evaluate(TRUTH, SWITCHED);
  expect(scores).toMatchObject({ MOTA: 75, IDF1: 50, IDSW: 1, DetA: 100, AssA: 50 });
  expect(scores.HOTA).toBeCloseTo(100 * Math.SQRT1_2);
  expect([rules, warnings]).toEqual(['mot15', []]);
});

test('a range of frames counts from 0 and includes both ends', () => {
  const { scores } = evaluate(TRUTH, SWITCHED, { frames: { first: 0, last: 1 } });
  expect(scores).toMatchObject({ TP: 2, IDSW: 0 });
});

test('a set is scored from summed counts, not from the mean of its scores', () => {
  const { scores, sequences } = evaluateSet([
    { truth: TRUTH, result: SWITCHED },
    { truth: tableOf([1]), result: { rows: [] } },
  ]);
  expect(sequences.map((each) => each.scores.MOTA)).toEqual([75, 0]);
  expect(sequences[1].warnings).toEqual(['The result has no boxes.']);
  expect(scores.MOTA).toBe(60);
});

const pairOf = (label: string) => ({ truth: tableOf([1], label), result: tableOf([1], label) });

test.each([
  ['truth: expected object', () => evaluate('gt.txt', SWITCHED)],
  ['result.rows: expected array', () => evaluate(TRUTH, Promise.resolve(SWITCHED))],
  ['options: unrecognized key: "class"', () => evaluate(TRUTH, SWITCHED, { class: 'car' })],
  ['options.frames: the first', () => evaluate(TRUTH, SWITCHED, { frames: { first: 2, last: 1 } })],
  ['pairs: ', () => evaluateSet([])],
  ['pairs[0].result: ', () => evaluateSet([{ truth: TRUTH }])],
  ['different classes (car, bus)', () => evaluateSet([pairOf('car'), pairOf('bus')])],
])('a bad argument is named: %s', (message, call) => {
  expect(call).toThrow(message);
});
