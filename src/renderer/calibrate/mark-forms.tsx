import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { GroundMark } from '../../core/calibration/ground-mark';
import { Button, IconButton } from '../ui/button';
import { Field } from '../ui/fields';
import { Note } from '../ui/panel';
import { useSession } from '../workspace/use-session';
import styles from './calibrate.module.css';
import { addMark, type DraftStore, moveMark, pixelAt } from './draft';
import { NumberInput } from './number-input';

export interface FormProps {
  readonly store: DraftStore;
}

const PIXEL_AXES = [
  ['x', 'Column'],
  ['y', 'Row'],
] as const;

export function RectangleForm({ store }: FormProps): ReactNode {
  const draft = useStore(store);
  const sides = [
    ['width', 'Width (side 1–2)'],
    ['depth', 'Depth (side 2–3)'],
  ] as const;
  return (
    <>
      <Note>
        Drag the corners onto a rectangle on the ground whose size you know, such as floor tiles or
        a parking space. The larger, the better.
      </Note>
      <div className={styles.pair}>
        {sides.map(([side, label]) => (
          <Field key={side} label={label}>
            {(ids) => (
              <NumberInput
                {...ids}
                unit="m"
                value={draft[side]}
                onChange={(metres) => store.setState({ [side]: metres })}
              />
            )}
          </Field>
        ))}
      </div>
      <details className={styles.corners}>
        <summary>Corners in pixels</summary>
        <MarkTable headings={['Column', 'Row']} count={draft.corners.length}>
          {(index) => <PixelCells store={store} index={index} pixel={draft.corners[index]} />}
        </MarkTable>
      </details>
    </>
  );
}

export function PointsForm({ store }: FormProps): ReactNode {
  const { size } = useSession().summary;
  const marks = useStore(store, (draft) => draft.marks);
  const place = (index: number, axis: 'x' | 'y', metres: number): void => {
    const { pixel, ground } = marks[index];
    store.setState({ marks: marks.with(index, { pixel, ground: { ...ground, [axis]: metres } }) });
  };
  return (
    <>
      <Note>
        Click four or more spots on the ground, far apart, and give each its place in metres from
        any origin.
      </Note>
      {marks.length > 0 && (
        <MarkTable headings={['Column', 'Row', 'x (m)', 'y (m)']} count={marks.length} removable>
          {(index) => (
            <>
              <PixelCells store={store} index={index} pixel={marks[index].pixel} />
              {(['x', 'y'] as const).map((axis) => (
                <td key={axis}>
                  <NumberInput
                    aria-label={`${axis} of point ${index + 1}`}
                    value={marks[index].ground[axis]}
                    onChange={(metres) => place(index, axis, metres)}
                  />
                </td>
              ))}
              <td className={styles.remove}>
                <IconButton
                  label={`Remove point ${index + 1}`}
                  icon={X}
                  onClick={() => store.setState({ marks: marks.toSpliced(index, 1) })}
                />
              </td>
            </>
          )}
        </MarkTable>
      )}
      <Button icon={Plus} onClick={() => addMark(store, pixelAt(size, 0.5, 0.5))}>
        Add a point
      </Button>
    </>
  );
}

interface MarkTableProps {
  readonly headings: readonly string[];
  readonly count: number;
  /** Leaves a last column for a button. */
  readonly removable?: boolean;
  readonly children: (index: number) => ReactNode;
}

function MarkTable({ headings, count, removable, children }: MarkTableProps): ReactNode {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  return (
    <table className={styles.marks}>
      <thead>
        <tr>
          <td />
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
          {removable && <td className={styles.remove} />}
        </tr>
      </thead>
      <tbody>
        {numbers.map((number) => (
          <tr key={number}>
            <th scope="row">{number}</th>
            {children(number - 1)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function PixelCells(props: FormProps & Pick<GroundMark, 'pixel'> & { index: number }): ReactNode {
  const { store, index, pixel } = props;
  return PIXEL_AXES.map(([axis, name]) => (
    <td key={axis}>
      <NumberInput
        aria-label={`${name} of point ${index + 1}`}
        value={pixel[axis]}
        onChange={(value) => moveMark(store, index, { ...pixel, [axis]: value })}
      />
    </td>
  ));
}
