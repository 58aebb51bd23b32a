import { BadgeCheck, ChevronFirst, ChevronLast, Diamond, LogOut, SquareDashed } from 'lucide-react';
import { memo, type ReactNode, useId } from 'react';
import type { AnnotatedTrack } from '../../../core/annotations/annotated-track';
import { boxAt } from '../../../core/annotations/box-at';
import { placeBoxes } from '../../../core/annotations/edits/boxes';
import { setFrameAttribute, setTrackAttribute } from '../../../core/annotations/edits/properties';
import { keyframeAt } from '../../../core/annotations/keyframe';
import { isConfirmed } from '../../../core/annotations/statements';
import type { Box } from '../../../core/geometry/box';
import { isOccluded } from '../../../core/sequence/occlusion';
import { CommandButton } from '../../commands/command-button';
import { confirmBox } from '../../resolve/resolve-commands';
import { CommitInput } from '../../ui/commit-input';
import { Note } from '../../ui/panel';
import { useShownFrame } from '../../workspace/use-session';
import {
  keyframe,
  nextKeyframe,
  occluded,
  outside,
  previousKeyframe,
} from '../commands/state-commands';
import { edit } from '../editing';
import { useAnnotations } from '../use-annotations';
import { AttributeControl } from './attribute-control';
import { attributesOf, type ValuedAttribute } from './attribute-list';
import styles from './inspector.module.css';

const SIDES = [
  ['x', 'Left', 'X'],
  ['y', 'Top', 'Y'],
  ['width', 'Width', 'W'],
  ['height', 'Height', 'H'],
] as const;

/** A track as it is on the current frame. */
export function FrameControls({ track }: { track: AnnotatedTrack }): ReactNode {
  const annotations = useAnnotations();
  const frame = useShownFrame();
  const state = boxAt(track, frame);
  const place = (box: Box): boolean =>
    edit(() => placeBoxes(annotations, frame, new Map([[track.id, box]])));
  return (
    <>
      <FrameSwitches
        isKeyframe={keyframeAt(track.keyframes, frame) !== undefined}
        isOutside={!state}
        isConfirmed={state !== undefined && isConfirmed(track, state)}
        isOccluded={state !== undefined && isOccluded(state)}
      />
      {state ? (
        <div className={styles.sides}>
          {SIDES.map(([side, name, letter]) => (
            <CommitInput
              key={side}
              aria-label={name}
              unit={letter}
              type="number"
              step="any"
              disabled={track.locked}
              value={`${Number(state.box[side].toFixed(1))}`}
              onCommit={(text) => text && place({ ...state.box, [side]: Number(text) })}
            />
          ))}
        </div>
      ) : (
        <Note>Click a detection, or press Shift+N and draw, to give it a box here.</Note>
      )}
      {attributesOf(annotations, track, frame).map((attribute) => (
        <AttributeRow
          key={attribute.name}
          trackId={track.id}
          attribute={attribute}
          disabled={Boolean(track.locked) || (attribute.perFrame && !state)}
        />
      ))}
    </>
  );
}

interface FrameSwitchesProps {
  readonly isKeyframe: boolean;
  readonly isOutside: boolean;
  readonly isConfirmed: boolean;
  readonly isOccluded: boolean;
}

const FrameSwitches = memo(function FrameSwitches(props: FrameSwitchesProps): ReactNode {
  const kind = props.isKeyframe ? 'Keyframe' : 'Interpolated';
  return (
    <div className={styles.switches}>
      <span>{props.isOutside ? 'No box here' : props.isOccluded ? `${kind}, occluded` : kind}</span>
      <CommandButton command={previousKeyframe} icon={ChevronFirst} />
      <CommandButton command={keyframe} icon={Diamond} aria-pressed={props.isKeyframe} />
      <CommandButton command={nextKeyframe} icon={ChevronLast} />
      <CommandButton
        command={occluded}
        icon={SquareDashed}
        aria-pressed={props.isOccluded}
        disabled={props.isOutside}
      />
      <CommandButton command={outside} icon={LogOut} aria-pressed={props.isOutside} />
      <CommandButton
        command={confirmBox}
        icon={BadgeCheck}
        aria-pressed={props.isConfirmed}
        disabled={props.isOutside}
      />
    </div>
  );
});

interface AttributeRowProps {
  readonly trackId: number;
  readonly attribute: ValuedAttribute;
  readonly disabled: boolean;
}

function AttributeRow({ trackId, attribute, disabled }: AttributeRowProps): ReactNode {
  const id = useId();
  const { name, perFrame, value } = attribute;
  return (
    <div className={styles.property}>
      <label
        htmlFor={id}
        title={perFrame ? 'From this frame to the next keyframe' : 'For the whole track'}
      >
        {name} {perFrame && <Diamond aria-hidden />}
      </label>
      <AttributeControl
        {...{ id, value, disabled }}
        definition={attribute}
        onChange={(next) =>
          edit((annotations, frame) =>
            perFrame
              ? setFrameAttribute(annotations, [trackId], frame, name, next)
              : setTrackAttribute(annotations, [trackId], name, next),
          )
        }
      />
    </div>
  );
}
