import { type ReactNode, useEffect } from 'react';
import { useIsEditing } from '../annotate/use-annotations';
import { ConfirmedPanel } from './confirmed-panel';
import { ProposalPanel } from './proposal-panel';
import { closeResolve, useResolve } from './resolve-store';

/** A side panel that gives way to a re-solve, or to the list of what is confirmed. */
export function ResolveSlot({ children }: { children: ReactNode }): ReactNode {
  const { asked, listsConfirmed } = useResolve();
  const isEditing = useIsEditing();
  // No proposal waits out of sight for a stray Enter.
  useEffect(() => () => closeResolve('overtaken'), []);
  if (asked) return <ProposalPanel request={asked.request} />;
  return listsConfirmed && isEditing ? <ConfirmedPanel /> : children;
}
