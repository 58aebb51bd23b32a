import { FileSearch, FolderSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { reportFailure } from '../notices/notice-store';
import { IconButton } from '../ui/button';
import { Field, Input } from '../ui/fields';
import { choosePaths } from './choose-paths';
import type { PathRequest } from './file-browser';

interface PathFieldProps {
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly label: string;
  readonly hint: string;
  /** What a folder would hold, where one may stand in for a file. */
  readonly folderOf?: 'pictures' | 'scans';
}

/** A path on the service's machine, typed or browsed for. */
export function PathField({ label, hint, folderOf, value, onChange }: PathFieldProps): ReactNode {
  const title = `Choose the ${label.toLowerCase()} file`;
  const folderTitle = `Choose a folder of ${folderOf}${label === 'Video' ? '' : ` for the ${label.toLowerCase()}`}`;
  const browse = (request: PathRequest): void =>
    void choosePaths(request, ([path]) => onChange(path)).catch(reportFailure);
  return (
    <Field label={label}>
      {(ids) => (
        <>
          <Input
            {...ids}
            placeholder={hint}
            title={value}
            value={value}
            onChange={(event) => onChange(event.target.value)}
          />
          {folderOf && (
            <IconButton
              label={folderTitle}
              icon={FolderSearch}
              onClick={() => browse({ title: folderTitle, kind: 'folder' })}
            />
          )}
          <IconButton
            label={title}
            icon={FileSearch}
            onClick={() => browse({ title, kind: 'file' })}
          />
        </>
      )}
    </Field>
  );
}
