import { extname } from 'node:path';
import type { Command } from 'commander';
import { LIMITS } from '../../../core/formats/limits';
import { InputError } from '../../../core/input-error';
import { type FrameNumber, toFrameIndex } from '../../../core/sequence/frame-index';
import { openMedia } from '../../media/open-media';
import { decoderForName } from '../../media/picture-files';
import { isSequenceFolder, readSequenceFolder } from '../../sequence/sequence-folder';
import { checkOutput } from '../check-output';
import { wholeNumber } from '../options/option-values';
import { warn, writeOutput } from '../output';

export function define(command: Command): void {
  command
    .description('save one frame as a PNG picture')
    .argument('<video>', 'a video, a folder of pictures or a sequence folder')
    .argument('<number>', 'the frame, counting from 1', wholeNumber(1, LIMITS.frames))
    .requiredOption('-o, --output <file>', 'the PNG file to write, or - for standard output')
    .action(saveFrame);
}

async function saveFrame(
  path: string,
  number: FrameNumber,
  { output }: { output: string },
): Promise<void> {
  if ((decoderForName(output) ?? 'png') !== 'png') {
    throw new InputError(`frames are saved as PNG, not ${extname(output)}.`, { file: output });
  }
  const media = await openMedia(await picturesAt(path));
  try {
    await checkOutput(output, {}, { media: media.info });
    const png = await media.png(toFrameIndex(number));
    warn(media.info.warnings);
    await writeOutput(output, png);
  } finally {
    await media.close();
  }
}

async function picturesAt(path: string): Promise<string> {
  if (!(await isSequenceFolder(path))) return path;
  const { video } = await readSequenceFolder(path);
  if (!video) throw new InputError('this sequence has no video or pictures.', { file: path });
  return video;
}
