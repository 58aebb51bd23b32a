import { MoveHorizontal, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/command-button';
import { Transport } from '../player/transport';
import { PanelBar } from '../ui/panel';
import { fitTimeline, zoomTimelineIn, zoomTimelineOut } from './timeline-commands';

/** The strip above a timeline. `children` stand before its zoom buttons. */
export function TimelineBar({ children }: { children: ReactNode }): ReactNode {
  const actions = (
    <>
      {children}
      <CommandButton command={zoomTimelineOut} icon={ZoomOut} />
      <CommandButton command={zoomTimelineIn} icon={ZoomIn} />
      <CommandButton command={fitTimeline} icon={MoveHorizontal} />
    </>
  );
  return (
    <PanelBar actions={actions}>
      <Transport />
    </PanelBar>
  );
}
