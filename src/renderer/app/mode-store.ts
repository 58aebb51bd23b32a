import { create } from 'zustand';

export type ModeName = 'annotate' | 'compare' | 'review' | 'calibrate';

/** By name, so that one mode can lead to another without importing it. */
export const useMode = create<{ name: ModeName }>(() => ({ name: 'annotate' }));
