import { EyeOff, Lock, Merge, Scissors, Shuffle, Tags, Trash } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { type AnnotatedTrack, gapsOf } from '../../../core/annotations/annotated-track';
import { setLabel } from '../../../core/annotations/edits/properties';
import { toFrameNumber } from '../../../core/sequence/frame-index';
import { type Command, isEnabled, runCommand } from '../../commands/command';
import { CommandButton } from '../../commands/command-button';
import { Button } from '../../ui/button';
import { Swatch } from '../../ui/feedback';
import { Select } from '../../ui/fields';
import { focusPicture } from '../../ui/focus-picture';
import { Note, Section } from '../../ui/panel';
import { counted } from '../../ui/wording';
import { deleteTrack } from '../commands/box-commands';
import { merge, split, swap } from '../commands/repair-commands';
import { editLabels, hide, lock } from '../commands/state-commands';
import { edit } from '../editing';
import { colourOf } from '../picture/annotation-painters';
import { useAnnotations } from '../use-annotations';
import { FrameControls } from './frame-controls';
import styles from './inspector.module.css';

const REPAIRS: readonly [Command, typeof Merge, string][] = [
  [swap, Shuffle, 'Swap'],
  [merge, Merge, 'Merge'],
  [split, Scissors, 'Split'],
];

export function SelectionSection({ tracks }: { tracks: readonly AnnotatedTrack[] }): ReactNode {
  const only = tracks.length === 1 ? tracks[0] : undefined;
  const title = only ? (
    <>
      <Swatch colour={colourOf(only)} />
      {only.region ? 'Region' : 'Track'} {only.id}
    </>
  ) : (
    counted(tracks.length, 'track')
  );
  const actions = (
    <div className={styles.switches}>
      {only && <Extent track={only} />}
      <CommandButton
        command={lock}
        icon={Lock}
        aria-pressed={tracks.every(({ locked }) => locked)}
      />
      <CommandButton
        command={hide}
        icon={EyeOff}
        aria-pressed={tracks.every(({ hidden }) => hidden)}
      />
      <CommandButton command={deleteTrack} icon={Trash} />
    </div>
  );
  return (
    <Section title={title} actions={actions}>
      <div className={styles.repairs}>
        {REPAIRS.map(([command, icon, verb]) => (
          <Button
            key={verb}
            icon={icon}
            title={`${command.title} (${command.keys?.[0]})`}
            disabled={!isEnabled(command)}
            onClick={() => runCommand(command)}
          >
            {verb}
          </Button>
        ))}
      </div>
      <LabelRow tracks={tracks} />
      {only && <FrameControls key={only.id} track={only} />}
    </Section>
  );
}

function Extent({ track }: { track: AnnotatedTrack }): ReactNode {
  const gaps = gapsOf(track).length;
  return (
    <Note>
      {toFrameNumber(track.first)}–{toFrameNumber(track.last)}
      {gaps > 0 && ` · ${counted(gaps, 'gap')}`}
    </Note>
  );
}

function LabelRow({ tracks }: { tracks: readonly AnnotatedTrack[] }): ReactNode {
  const annotations = useAnnotations();
  const id = useId();
  const names = [undefined, ...annotations.setup.labels.map(({ name }) => name)];
  const isMixed = tracks.some(({ label }) => label !== tracks[0].label);
  const ids = tracks.map((track) => track.id);
  return (
    <div className={styles.property}>
      <label htmlFor={id}>Label</label>
      <div className={styles.switches}>
        <Select
          id={id}
          value={isMixed ? -1 : names.indexOf(tracks[0].label)}
          onChange={({ target }) => {
            edit(() => setLabel(annotations, ids, names[Number(target.value)]));
            focusPicture();
          }}
        >
          {isMixed && (
            <option value={-1} disabled>
              Several
            </option>
          )}
          {names.map((name, position) => (
            <option key={name ?? ''} value={position}>
              {name ?? 'None'}
            </option>
          ))}
        </Select>
        <CommandButton command={editLabels} icon={Tags} />
      </div>
    </div>
  );
}
