import { type ReactNode, useState } from 'react';
import { PathField } from '../files/path-field';
import { pathOf } from '../files/source-form';
import { FormDialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialog-stack';
import { Message } from '../ui/feedback';
import { relinkPictures } from '../workspace/opening';
import { useProject } from './project-store';

export function RelinkDialog({ close }: DialogProps): ReactNode {
  const missing = useProject((state) => state.project?.missingMedia);
  const [path, setPath] = useState('');
  return (
    <FormDialog
      title="Relink the pictures"
      action="Relink"
      canSubmit={pathOf(path) !== undefined}
      width={560}
      close={close}
      onSubmit={() => relinkPictures(pathOf(path) ?? '')}
    >
      {missing && (
        <Message tone="warning">
          The pictures are no longer at {missing}. The annotations are safe.
        </Message>
      )}
      <PathField
        label="Video"
        hint="The same recording, as a video or a folder of pictures"
        folderOf="pictures"
        value={path}
        onChange={setPath}
      />
    </FormDialog>
  );
}
