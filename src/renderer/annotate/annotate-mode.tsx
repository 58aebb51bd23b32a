import { FileInput } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { WorkbenchLayout } from '../app/workbench-layout';
import { BirdsEyePanel } from '../birds-eye/birds-eye-panel';
import { CommandButton } from '../commands/command-button';
import { CommandContextMenu } from '../commands/context-menu';
import { useViewedSource } from '../inside/use-viewed-source';
import { Inspector } from '../inspector/inspector';
import { ResolveSlot } from '../resolve/resolve-slot';
import { useResolve } from '../resolve/resolve-store';
import { withResolveMarks } from '../resolve/timeline-marks';
import { SourceRow } from '../sources/source-row';
import { ANNOTATIONS, type TrackSource, useSources } from '../sources/source-store';
import { SourcesPanel } from '../sources/sources-panel';
import { TimelinePanel } from '../timeline/timeline-panel';
import { SideTabs, useSideTab } from '../track-list/side-tabs';
import { TrackListPanel } from '../track-list/track-list-panel';
import { Section } from '../ui/panel';
import { counted } from '../ui/wording';
import { PictureBar } from '../video/picture-bar';
import { useSession } from '../workspace/use-session';
import { importTracks } from './commands/adopt-commands';
import { aimContextMenu, contextCommands } from './commands/command-list';
import { useEditor } from './editor-store';
import { AnnotationInspector } from './inspector/annotation-inspector';
import { watchCentred } from './keep-centred';
import { ANNOTATION_TIMELINE_PAINTERS } from './keyframe-painter';
import { AnnotatePicture } from './picture/annotate-picture';
import { HintStrip } from './picture/hint-strip';
import { AdoptingTools, EditingTools } from './picture/tool-bar';
import { setTask } from './tool-store';
import { useIsEditing } from './use-annotations';

/** Enough for a bar to carry its id and its keyframes. */
const MIN_LANE_PITCH = 11;

/** One set of tracks in every view: the annotations to edit, or a run to look at and adopt. */
export function AnnotateMode(): ReactNode {
  const session = useSession();
  const source = useViewedSource(useSources((state) => state.shown));
  const isEditing = useIsEditing();

  useEffect(() => watchCentred(session), [session]);
  useEffect(() => (isEditing ? () => setTask() : undefined), [isEditing]);

  const picture = (
    <>
      <PictureBar
        title={source?.name ?? 'Detections'}
        tools={isEditing ? <EditingTools /> : source && <AdoptingTools />}
      />
      <WithMenu>
        <AnnotatePicture source={source} />
        <HintStrip />
      </WithMenu>
    </>
  );
  const timeline = isEditing ? <AnnotationTimeline /> : <TimelinePanel tracks={source?.tracks} />;
  return (
    <WorkbenchLayout
      left={<SidePanel source={source} />}
      centre={picture}
      rightTop={<BirdsEyePanel source={source} />}
      rightBottom={
        isEditing ? (
          <ResolveSlot>
            <AnnotationInspector />
          </ResolveSlot>
        ) : (
          <Inspector source={source} />
        )
      }
      bottom={<WithMenu>{timeline}</WithMenu>}
    />
  );
}

function WithMenu({ children }: { children: ReactNode }): ReactNode {
  return (
    <CommandContextMenu onOpen={aimContextMenu} groups={contextCommands}>
      {children}
    </CommandContextMenu>
  );
}

function SidePanel({ source }: { source?: TrackSource }): ReactNode {
  const tab = useSideTab((state) => state.tab);
  const count = useEditor((state) => state.editor?.annotations.trackCount ?? 0);
  const { lidarOnly } = useSession().summary;
  if (tab === 'Tracks') {
    return (
      <WithMenu>
        <TrackListPanel source={source} />
      </WithMenu>
    );
  }
  if (lidarOnly) return <SourcesPanel heading={<SideTabs />} />;
  return (
    <SourcesPanel heading={<SideTabs />}>
      <Section
        title="Your work"
        actions={<CommandButton command={importTracks} icon={FileInput} />}
      >
        <SourceRow origin={ANNOTATIONS} detail={count > 0 ? counted(count, 'track') : 'Empty'} />
      </Section>
    </SourcesPanel>
  );
}

function AnnotationTimeline(): ReactNode {
  const tracks = useEditor().editor?.tracks;
  // Rendering again repaints.
  useResolve((state) => state.preview);
  return (
    <TimelinePanel
      tracks={tracks}
      lanes={tracks?.lanes}
      minPitch={MIN_LANE_PITCH}
      painters={withResolveMarks(ANNOTATION_TIMELINE_PAINTERS)}
    />
  );
}
