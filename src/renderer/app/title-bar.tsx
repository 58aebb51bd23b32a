import { Download, Keyboard, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEditor } from '../annotate/editor-store';
import { runCommand } from '../commands/command';
import { CommandButton } from '../commands/command-button';
import { showKeyHelp, showPalette } from '../commands/help-commands';
import { MenuBar } from '../commands/menus';
import { exportTracks } from '../export/export-dialog';
import { saveAs } from '../project/project-commands';
import { useProject } from '../project/project-store';
import { SaveMark } from '../project/save-mark';
import mark from '../theme/mark.svg?no-inline';
import { Button } from '../ui/button';
import { GeneratedBadge } from '../workspace/generated-badge';
import { useWorkspace } from '../workspace/workspace-store';
import styles from './app.module.css';
import { useMode } from './mode-store';
import { MODES } from './modes';

export function TitleBar(): ReactNode {
  const summary = useWorkspace((state) => state.session?.summary);
  const hasRuns = useWorkspace((state) => state.runs.length > 0);
  const hasAnnotations = useEditor((state) => Boolean(state.editor?.annotations.trackCount));
  const saving = useEditor((state) => state.editor?.saving);
  const { name, project } = useProject();
  const canExport = hasRuns || hasAnnotations;
  return (
    <header className={styles.titleBar}>
      <div className={styles.side}>
        <img src={mark} alt="" width={22} height={22} />
        {!window.desktop && <MenuBar />}
      </div>
      <div className={styles.name}>
        <h1>{name ?? 'Worldline'}</h1>
        {summary?.generated && !/generated/i.test(name ?? '') && <GeneratedBadge />}
        {saving && <SaveMark saving={saving} />}
        {summary && MODES.length > 1 && <ModeSwitch />}
      </div>
      <div className={styles.side}>
        <CommandButton command={showPalette} icon={Search} />
        <CommandButton command={showKeyHelp} icon={Keyboard} />
        {project?.named === false && (
          <Button
            look="quiet"
            title="Give the project a name and a place"
            onClick={() => runCommand(saveAs)}
          >
            {saveAs.title}
          </Button>
        )}
        {summary && (
          <Button
            icon={Download}
            disabled={!canExport}
            title={canExport ? undefined : 'Run a tracker or draw a box first'}
            onClick={() => runCommand(exportTracks)}
          >
            Export
          </Button>
        )}
      </div>
    </header>
  );
}

function ModeSwitch(): ReactNode {
  const current = useMode((state) => state.name);
  return (
    <nav className={styles.modes} aria-label="Mode">
      {MODES.map((mode) => (
        <Button
          key={mode.name}
          look="quiet"
          aria-pressed={mode.name === current}
          onClick={() => useMode.setState({ name: mode.name })}
        >
          {mode.title}
        </Button>
      ))}
    </nav>
  );
}
