import type { BoxFormat } from '../format';
import { looksLikeJson } from '../text/json';
import { readLabelStudio } from './label-studio-reader';
import { writeLabelStudio } from './label-studio-writer';

/** Video rectangles: keyframes in per cent of the picture, each `enabled` if the track goes on from it. */
export const labelStudio: BoxFormat = {
  name: 'label-studio',
  title: 'Label Studio video',
  extension: 'json',
  firstFrame: 1,
  recognises: (file) =>
    looksLikeJson(file) && /"(videorectangle"|framesCount"|result"\s*:\s*\[)/.test(file.head()),
  read: readLabelStudio,
  write: writeLabelStudio,
};
