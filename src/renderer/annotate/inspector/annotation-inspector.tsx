import { FileInput, Play, SquarePlus, Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { runCommand } from '../../commands/command';
import { CommandButton } from '../../commands/command-button';
import { Keycaps } from '../../commands/keycaps';
import { resolveHere } from '../../resolve/resolve-commands';
import { newRun } from '../../runs/run-commands';
import { selectedIds, useSelection } from '../../tracks/selection';
import { Button } from '../../ui/button';
import { EmptyState, Swatch } from '../../ui/feedback';
import { Fact, Facts, Note, Panel, ScrollArea, Section } from '../../ui/panel';
import { useSession } from '../../workspace/use-session';
import { importTracks } from '../commands/adopt-commands';
import { drawTrack } from '../commands/box-commands';
import { merge, split, swap } from '../commands/repair-commands';
import { editLabels, outside } from '../commands/state-commands';
import { followObject } from '../following/following-commands';
import { useAnnotations } from '../use-annotations';
import styles from './inspector.module.css';
import { SelectionSection } from './selection-section';

export function AnnotationInspector(): ReactNode {
  const annotations = useAnnotations();
  const ids = useSelection(useShallow(selectedIds));
  const tracks = ids.flatMap((id) => annotations.track(id) ?? []);
  const idle = annotations.trackCount > 0 ? <Overview /> : <Beginning />;
  return (
    <Panel title="Inspector">
      <ScrollArea>{tracks.length > 0 ? <SelectionSection tracks={tracks} /> : idle}</ScrollArea>
    </Panel>
  );
}

function Beginning(): ReactNode {
  const { detectionCount, lidarOnly } = useSession().summary;
  const start = (
    <Button look="primary" icon={Play} onClick={() => runCommand(newRun)}>
      Run a tracker
    </Button>
  );
  if (lidarOnly)
    return (
      <EmptyState action={start}>
        There is no picture to draw on. Run a tracker on the scans.
      </EmptyState>
    );
  const ways = (
    <div className={styles.beginning}>
      {detectionCount > 0 && start}
      <Button icon={FileInput} onClick={() => runCommand(importTracks)}>
        Import…
      </Button>
      <Button icon={SquarePlus} onClick={() => runCommand(drawTrack)}>
        Draw
      </Button>
    </div>
  );
  return (
    <EmptyState action={ways}>
      There are no annotations yet. Start from a run, a file or the ground truth, or draw the first
      box.
    </EmptyState>
  );
}

function Overview(): ReactNode {
  const { labels } = useAnnotations().setup;
  return (
    <>
      <Section title="Click a box to edit it" actions={<Note>Right-click for more</Note>}>
        <Facts>
          {[drawTrack, followObject, outside, swap, merge, split, resolveHere].map(
            ({ id, title, keys }) => (
              <Fact key={id} name={title}>
                <Keycaps shortcut={keys?.[0]} />
              </Fact>
            ),
          )}
        </Facts>
      </Section>
      <Section title="Labels" actions={<CommandButton command={editLabels} icon={Tags} />}>
        {labels.length === 0 && <Note>None yet. Add one to tell classes of objects apart.</Note>}
        <ul className={styles.legend}>
          {labels.map(({ name, colour }) => (
            <li key={name}>
              <Swatch colour={colour} /> {name}
            </li>
          ))}
        </ul>
      </Section>
    </>
  );
}
