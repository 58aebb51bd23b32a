import { create } from 'zustand';
import type { AnnotatedTrack } from '../../../core/annotations/annotated-track';
import type { FollowedLeg } from '../../../core/following/leg';
import { currentEditor } from '../editor-store';

export interface FollowingState {
  /** The track as it was just drawn or followed. Any edit of it outdates the offer or the report. */
  readonly track?: AnnotatedTrack;
  /** Absent while following is only on offer. */
  readonly legs?: readonly FollowedLeg[];
  /** The jobs under way, by track. */
  readonly jobs: ReadonlyMap<number, string | undefined>;
}

export const useFollowing = create<FollowingState>(() => ({ jobs: new Map() }));

/** Offers to follow a track, or with `legs` tells how that went. */
export function presentFollowing(id: number, legs?: readonly FollowedLeg[]): void {
  useFollowing.setState({ track: currentEditor().annotations.track(id), legs });
}

export function dismissFollowing(): void {
  useFollowing.setState({ track: undefined, legs: undefined });
}

export function noteJob(id: number, jobId?: string): void {
  useFollowing.setState(({ jobs }) => ({ jobs: new Map(jobs).set(id, jobId) }));
}

export function forgetJob(id: number): void {
  useFollowing.setState(({ jobs }) => ({ jobs: new Map([...jobs].filter(([key]) => key !== id)) }));
}
