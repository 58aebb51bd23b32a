import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { Input } from './fields';
import { focusPicture } from './focus-picture';

interface CommitInputProps extends Omit<ComponentProps<typeof Input>, 'value' | 'onChange'> {
  readonly value: string;
  readonly onCommit: (text: string) => void;
}

/** A field whose typing counts once, on Enter or on leaving it, and so makes one edit. */
export function CommitInput({ value, onCommit, ...rest }: CommitInputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isAbandoned = useRef(false);

  function commit(): void {
    if (typed !== undefined && typed !== value && !isAbandoned.current) onCommit(typed);
    isAbandoned.current = false;
    setTyped(undefined);
  }

  return (
    <Input
      {...rest}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        event.preventDefault();
        isAbandoned.current = event.key === 'Escape';
        // The picture takes the focus, so that the next key is a command again.
        if (event.currentTarget.closest('[role="dialog"]')) commit();
        else focusPicture();
      }}
    />
  );
}
