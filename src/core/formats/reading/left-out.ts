import type { BoxRow } from '../box-table';

/** A function for each, since looking a field up by its name is slow over millions of rows. */
const DETAILS = {
  score: { title: 'scores', of: (row) => row.score },
  ground: { title: 'ground positions', of: (row) => row.ground },
  cuboid: { title: '3D boxes', of: (row) => row.cuboid },
  visibility: { title: 'visibility', of: (row) => row.visibility },
  occlusion: { title: 'occlusion', of: (row) => row.occlusion },
  truncation: { title: 'truncation', of: (row) => row.truncation },
  attributes: { title: 'attributes', of: (row) => row.attributes },
} satisfies Partial<Record<keyof BoxRow, { title: string; of(row: BoxRow): unknown }>>;

export type RowDetail = keyof typeof DETAILS;

/** A note on the details that these rows have and a writer does not keep; none if all are kept. */
export function noteLeftOut(rows: readonly BoxRow[], kept: readonly RowDetail[]): string[] {
  const lost = (Object.keys(DETAILS) as RowDetail[])
    .filter((detail) => !kept.includes(detail))
    .map((detail) => DETAILS[detail])
    .filter(({ of }) => rows.some((row) => of(row) !== undefined))
    .map(({ title }) => title);
  return lost.length === 0 ? [] : [`Left out, as the format has no place: ${lost.join(', ')}.`];
}
