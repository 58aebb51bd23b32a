import { basename } from 'node:path';
import type { Annotations } from '../../../core/annotations/annotations';
import type { Change } from '../../../core/annotations/change';
import { importTable } from '../../../core/annotations/edits/adoption';
import { type BoxRow, type BoxTable, rowsWhere } from '../../../core/formats/box-table';
import { isEmptyBox } from '../../../core/formats/reading/table-checks';

/** The change that brings a table into the annotations, and what the user should know of it. */
export function prepareImport(
  annotations: Annotations,
  table: BoxTable,
  replace = false,
): { change: Change; warnings: string[] } {
  const fits = ({ frame }: BoxRow): boolean => frame < annotations.frameCount;
  const fitting = {
    ...table,
    rows: rowsWhere(table.rows, fits),
    outside: table.outside?.filter(fits),
  };
  const title = `Import ${basename(table.file ?? 'annotations')}`;
  const change = importTable(annotations, fitting, { replace, title });

  const stays = (id: number): boolean => {
    const track = annotations.track(id);
    return track !== undefined && (!replace || track.locked === true);
  };
  const ids = new Set<number>();
  for (const { id } of fitting.rows) if (id !== undefined) ids.add(id);
  const counts: [number, string][] = [
    [table.rows.length - fitting.rows.length, 'Boxes left out, as they lie past the last frame'],
    [
      fitting.rows.filter(({ box }) => isEmptyBox(box)).length,
      'Boxes left out, as they have no area',
    ],
    [
      fitting.rows.filter(({ id, ignored }) => id === undefined && !ignored).length,
      'Boxes without an id, each of which became a track of one frame',
    ],
    [[...ids].filter(stays).length, 'Tracks that got new ids, as theirs were in use'],
  ];
  const notes = counts.filter(([count]) => count > 0).map(([count, what]) => `${what}: ${count}.`);
  return { change, warnings: [...table.warnings, ...notes] };
}
