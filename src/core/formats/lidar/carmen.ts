import type { Pose } from '../../geometry/pose';
import { InputError } from '../../input-error';
import type { InputFile } from '../text/input-file';
import { parseDecimal } from '../text/numbers';
import { type Beams, pointsOfBeams } from './beams';
import { CarmenLine } from './carmen-line';
import { chooseTopic, type LidarLog, type LidarOptions, type Sweep } from './lidar-log';

/** By preference: loggers write one scan in several of these forms. */
const SCAN_LINES = ['ROBOTLASER1', 'FLASER', 'RAWLASER1', 'ROBOTLASER2', 'RLASER', 'RAWLASER2'];
const FIRST_WORD = /^[\s"]*(\w+)/;
const CARMEN_LINE = /^[ \t"]*(PARAM"?\s+"?\w|(ODOM|[FR]LASER|(ROBOT|RAW)LASER\d)"?\s+"?[-+\d.])/m;
/** SICK scanners report about 81.9 m where nothing was hit. */
const USUAL_MAX_RANGE = 80;
/** Speeds, safety distances and, in later versions, a turning axis. */
const ROBOT_EXTRAS = 5;

interface Message extends Omit<Sweep, 'stamp'> {
  readonly sent: number;
  readonly logged: number;
}

/** What earlier lines have said. */
interface Context {
  readonly parameters: Map<string, number>;
  odometry?: Pose;
}

export function looksLikeCarmen(file: InputFile): boolean {
  return CARMEN_LINE.test(file.head());
}

export function readCarmen(file: InputFile, options: LidarOptions = {}): LidarLog {
  const { kinds, lastLine } = survey(file);
  const topics = SCAN_LINES.filter((kind) => kinds.has(kind));
  if (topics.length === 0) throw file.error(`it has no scans (${SCAN_LINES.join(', ')}).`);
  const topic = chooseTopic(topics, options.topic?.toUpperCase(), (cause) => file.error(cause));

  const context: Context = { parameters: new Map() };
  const messages: Message[] = [];
  const warnings: string[] = [];
  let line = 0;
  for (const text of file.lines()) {
    line++;
    const kind = FIRST_WORD.exec(text)?.[1];
    const isNeeded = kind === 'PARAM' || (kind === 'ODOM' && topic.startsWith('RAW'));
    if (kind !== topic && !isNeeded) continue;
    const words = text.replaceAll('"', '').trim().split(/\s+/);
    const fields = new CarmenLine(words, file, line);
    try {
      if (kind === 'PARAM') context.parameters.set(words[1], parseDecimal(words[2] ?? ''));
      else if (kind === 'ODOM') context.odometry = fields.pose();
      else messages.push(readScan(topic, fields, context));
    } catch (error) {
      // A logger that is stopped leaves half a line.
      if (!(error instanceof InputError) || line < lastLine || messages.length === 0) throw error;
      warnings.push(`${error.message} It is the last line, and is left out.`);
    }
  }
  // Some converters leave the logger's clock standing.
  const clock = messages.some(({ logged }) => logged !== messages[0].logged) ? 'logged' : 'sent';
  const sweeps = messages.map((message): Sweep => {
    const { points, clear, odometry } = message;
    return { stamp: message[clock], points, clear, odometry };
  });
  return { kind: 'planar', sweeps, topic, warnings };
}

function survey(file: InputFile): { kinds: Set<string>; lastLine: number } {
  const kinds = new Set<string>();
  let [line, lastLine] = [0, 0];
  for (const text of file.lines()) {
    line++;
    const kind = FIRST_WORD.exec(text)?.[1];
    if (kind === undefined) continue;
    kinds.add(kind);
    lastLine = line;
  }
  return { kinds, lastLine };
}

function readScan(topic: string, fields: CarmenLine, context: Context): Message {
  if (topic === 'FLASER' || topic === 'RLASER') {
    const side = topic === 'FLASER' ? 'front' : 'rear';
    const beams = undescribedBeams(fields.readings('range'), side, context);
    const [laser] = [fields.pose(), fields.pose()];
    return { ...pointsOfBeams(beams), odometry: laser, ...fields.stamps() };
  }
  const returns = pointsOfBeams(describedBeams(fields));
  if (topic.startsWith('RAW')) {
    return { ...returns, odometry: context.odometry, ...fields.stamps() };
  }
  const [laser] = [fields.pose(), fields.pose()];
  return { ...returns, odometry: laser, ...fields.stamps(ROBOT_EXTRAS) };
}

/** The old lines give only ranges: half a turn, whose last beam is missing from an even count. */
function undescribedBeams(ranges: Float64Array, side: string, { parameters }: Context): Beams {
  const degrees = (name: string): number | undefined =>
    ((parameters.get(`laser_${side}_laser_${name}`) ?? 0) * Math.PI) / 180 || undefined;
  const gaps = Math.max(ranges.length - (ranges.length % 2), 1);
  const statedView = parameters.get(`laser_${side}_laser_fov`) ?? 0;
  // Versions differ in whether the field of view is in degrees or in radians.
  const view = (statedView > 7 ? degrees('fov') : statedView) || Math.PI;
  const stated = degrees('resolution');
  const fits = stated !== undefined && Math.abs(stated * gaps - view) <= 1.5 * stated;
  const maxRange = parameters.get(`robot_${side}_laser_max`) || USUAL_MAX_RANGE;
  return {
    firstAngle: -view / 2,
    angleStep: fits ? stated : view / gaps,
    minRange: 0,
    maxRange,
    ranges,
  };
}

function describedBeams(fields: CarmenLine): Beams {
  const [, firstAngle, , angleStep, maxRange] = [
    'laser type',
    'start angle',
    'field of view',
    'angular resolution',
    'maximum range',
    'accuracy',
    'remission mode',
  ].map((name) => fields.number(name));
  const ranges = fields.readings('range');
  fields.readings('remission');
  // A stated 81.92 m is a little more than the scanner's own code for no return.
  return { firstAngle, angleStep, minRange: 0, maxRange: 0.995 * maxRange, ranges };
}
