import { Tooltip } from 'radix-ui';
import { type ReactNode, useMemo } from 'react';
import { useEditor } from '../annotate/editor-store';
import { CommandList } from '../commands/command';
import { useCommandKeys } from '../commands/use-command-keys';
import { DropTarget, OpeningCover } from '../files/drop-target';
import { Notices } from '../notices/notices';
import { ProjectBanner } from '../project/project-banner';
import { ActivityDialog } from '../service/activity-dialog';
import { StartPage } from '../start/start-page';
import { DialogStack } from '../ui/dialog-stack';
import { SessionContext } from '../workspace/use-session';
import { useWorkspace } from '../workspace/workspace-store';
import styles from './app.module.css';
import { COMMON_COMMANDS } from './command-list';
import { CrashGuard } from './crash-guard';
import { useMode } from './mode-store';
import { modeNamed } from './modes';
import { TitleBar } from './title-bar';
import { useDesktop } from './use-desktop';

export function App(): ReactNode {
  const isKnown = useWorkspace((state) => state.isKnown);
  const session = useWorkspace((state) => state.session);
  const saving = useEditor((state) => state.editor?.saving);
  const mode = useMode(({ name }) => modeNamed(name));
  const modeCommands = session ? mode.commands : undefined;
  const commands = useMemo(() => [...(modeCommands ?? []), ...COMMON_COMMANDS], [modeCommands]);
  useCommandKeys(commands);
  useDesktop(commands);

  return (
    <Tooltip.Provider delayDuration={500}>
      <CommandList value={commands}>
        <SessionContext value={session}>
          <div className={styles.app}>
            <TitleBar />
            {saving && <ProjectBanner saving={saving} />}
            <main className={styles.main}>
              <CrashGuard key={session?.summary.id}>
                {session ? <mode.View /> : isKnown && <StartPage />}
              </CrashGuard>
              <OpeningCover />
              <Notices />
              <DropTarget />
            </main>
          </div>
          <DialogStack />
          <ActivityDialog />
        </SessionContext>
      </CommandList>
    </Tooltip.Provider>
  );
}
