import { expect, test } from 'vitest';
import { nextProxyGroup } from '../../../src/main/media/proxy-order';

function orderFrom(asked: number, isMovingBack: boolean) {
  const missing = new Set(Array(40).keys());
  return Array.from({ length: missing.size }, () => {
    const group = nextProxyGroup([...missing], asked, isMovingBack);
    missing.delete(group);
    return group;
  });
}

function runs(...firsts: number[]) {
  return firsts.flatMap((first) => Array.from({ length: 8 }, (_, step) => first + step));
}

test('a proxy grows from the user, first on the side that they are moving to', () => {
  expect(orderFrom(19, false)).toEqual(runs(16, 24, 8, 32, 0));
  expect(orderFrom(19, true)).toEqual(runs(16, 8, 24, 32, 0));
});
