import { z } from 'zod';
import { InputError, type InputLocation } from '../input-error';

export const BOX_LAYOUTS = ['corner-size', 'corners', 'centre-size'] as const;
export const BOX_UNITS = ['pixels', 'fractions'] as const;
export const SIXTH_COLUMNS = ['score', 'id'] as const;
/** What follows the class in a YOLO row, the likeliest first. */
export const YOLO_COLUMNS = [
  'box,score',
  'box,id',
  'score,box',
  'id,box',
  'box,score,id',
  'box,id,score',
  'id,box,score',
  'score,box,id',
  'id,score,box',
  'score,id,box',
] as const;
export const FRAME_MATCHES = ['time', 'number'] as const;

/** What only the user can say about a file. Each is a command-line option too. */
export const readChoicesSchema = z.object({
  /** The name of the format; by default it is told from the content. */
  format: z.string().optional(),
  /** What the file calls its first frame, where that is not the format's own rule. */
  firstFrame: z.number().int().min(0).optional(),
  /** What a box's four numbers are, in MOTChallenge, CSV, COCO and YOLO files. */
  boxes: z.enum(BOX_LAYOUTS).optional(),
  /** Fractions are of the picture's width and height. */
  units: z.enum(BOX_UNITS).optional(),
  /** What follows the box in a YOLO row of six numbers. */
  sixthColumn: z.enum(SIXTH_COLUMNS).optional(),
  yoloColumns: z.enum(YOLO_COLUMNS).optional(),
  /** How frames that Label Studio counted at a rate of its own become the video's. */
  framesBy: z.enum(FRAME_MATCHES).optional(),
});

export type ReadChoices = Readonly<z.infer<typeof readChoicesSchema>>;

export interface Choice {
  readonly title: string;
  /** To be added to the options already given. Reading may then raise a further question. */
  readonly options: ReadChoices;
}

export interface Ambiguity {
  readonly file: string;
  readonly question: string;
  /** The likeliest first. */
  readonly choices: readonly Choice[];
}

/** Each choice's option on the command line, after the two hyphens. */
export const CHOICE_FLAGS: Readonly<Record<keyof ReadChoices, string>> = {
  format: 'from',
  firstFrame: 'first-frame',
  boxes: 'boxes',
  units: 'units',
  sixthColumn: 'sixth-column',
  yoloColumns: 'yolo-columns',
  framesBy: 'frames-by',
};

/** A file that can be read in several ways. The message names the options; the window asks. */
export class AmbiguousInput extends InputError {
  readonly ambiguity: Ambiguity;

  constructor(
    question: string,
    choices: readonly Choice[],
    readonly location: InputLocation,
  ) {
    super(`${question} ${describeAnswers(choices)}`, location);
    this.ambiguity = { file: location.file, question, choices };
  }
}

/** The options that answer a question. Those for ground truth have the `prefix` "gt-". */
export function describeAnswers(choices: readonly Choice[], prefix = ''): string {
  const answers = choices.map(({ title, options }) => {
    const flags = Object.entries(options).map(
      ([name, value]) => `--${prefix}${CHOICE_FLAGS[name as keyof ReadChoices]} ${value}`,
    );
    return `${flags.join(' ')} (${title[0].toLowerCase()}${title.slice(1)})`;
  });
  return `Add ${answers.join(' or ')}.`;
}
