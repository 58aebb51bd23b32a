import { InputError } from '../../../input-error';
import { type Beams, pointsOfBeams } from '../beams';
import {
  chooseTopic,
  type LidarLog,
  type LidarOptions,
  type Marker,
  type Sweep,
} from '../lidar-log';
import { Decoder } from './decoder';
import {
  type ByteSource,
  type Container,
  type LaserScan,
  type Odometry,
  type Person,
  type PersonArray,
  type RawMessage,
  secondsOf,
  type Transforms,
} from './messages';
import { findMounting, placeScanner } from './placement';
import { frameName, Link, TransformTree } from './transform-tree';

const TRUTH_TOPIC = '/ground_truth_people_tracks';

/** A plane that is tilted by more than about 30° keeps less of its area than this from above. */
const LEVEL_ENOUGH = 0.85;

interface RecordedScan extends Beams {
  readonly stamp: number;
  readonly frame: string;
}

/** Reads the scans of a bag or an MCAP file, and places them by its odometry and transforms. */
export async function readRos(
  container: Container,
  source: ByteSource,
  options: LidarOptions = {},
): Promise<LidarLog> {
  const refuse = (cause: string): InputError => new InputError(cause, { file: source.name });
  const topics = new Topics(options);
  const warnings = await container(source, (message) => topics.take(message)).catch((error) => {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw refuse(`it is damaged or cannot be read: ${error.message.split('\n')[0].slice(0, 200)}.`);
  });
  const warn = (cause: string): number => warnings.push(`${source.name}: ${cause}`);

  const names = byPreference(topics.scans.keys(), '/scan');
  if (names.length === 0) {
    const found = [...topics.types].sort().slice(0, 12).join(', ') || 'no messages';
    throw refuse(`it has no sensor_msgs/LaserScan, but ${found}.`);
  }
  const topic = chooseTopic(names, options.topic, refuse);
  if (names.length > 1 && options.topic === undefined) {
    warn(
      `of the scanners ${names.join(', ')}, it is ${topic} that is read. Choose with --lidar-topic.`,
    );
  }
  const scans = topics.scans.get(topic) ?? [];
  const odometry = topics.odometry.get(byPreference(topics.odometry.keys(), '/odom')[0]);
  const mounting = findMounting(scans[0].frame, topics.tree, odometry);
  if (mounting.warning) warn(mounting.warning);
  const [a, b, c, d] = placeScanner(mounting, scans[0].stamp).tilt;
  if (Math.abs(a * d - b * c) < LEVEL_ENOUGH) warn(`the scanner of ${topic} is far from level.`);

  const sweeps = scans.map((scan): Sweep => {
    const { pose, tilt } = placeScanner(mounting, scan.stamp);
    return { stamp: scan.stamp, odometry: pose, ...pointsOfBeams(scan, tilt) };
  });
  const { hasMarkers, markers } = topics;
  return { kind: 'planar', sweeps, topic, hasMarkers, markers, warnings };
}

function byPreference(topics: Iterable<string>, usual: string): string[] {
  return [...topics].sort().sort((a, b) => Number(b === usual) - Number(a === usual));
}

/** Gathers what is needed from a stream of messages. */
class Topics {
  readonly types = new Set<string>();
  readonly scans = new Map<string, RecordedScan[]>();
  readonly odometry = new Map<string, Link>();
  readonly tree = new TransformTree();
  readonly markers: Marker[] = [];
  hasMarkers = false;
  private readonly decoder = new Decoder();

  constructor(private readonly options: LidarOptions) {}

  take(message: RawMessage): void {
    const type = message.channel.type.replace('/msg/', '/');
    this.types.add(type);
    if (type === 'sensor_msgs/LaserScan') this.takeScan(message);
    else if (type === 'nav_msgs/Odometry') this.takeOdometry(message);
    else if (type === 'tf2_msgs/TFMessage' || type === 'tf/tfMessage') this.takeTransforms(message);
    else if (message.channel.topic === TRUTH_TOPIC) this.takeMarkers(message);
  }

  private takeScan(message: RawMessage): void {
    const { topic } = message.channel;
    const scan = this.decoder.decode<LaserScan>(message);
    if (!Number.isFinite(scan.angle_min + scan.angle_increment)) {
      throw new RangeError(`a scan on ${topic} has no angles`);
    }
    if (!this.scans.has(topic)) this.scans.set(topic, []);
    this.scans.get(topic)?.push({
      stamp: secondsOf(scan.header.stamp) || message.logged,
      frame: frameName(scan.header.frame_id),
      firstAngle: scan.angle_min,
      angleStep: scan.angle_increment,
      minRange: scan.range_min,
      maxRange: scan.range_max,
      // A copy, since a view would hold on to its whole chunk.
      ranges: new Float32Array(scan.ranges),
    });
  }

  private takeOdometry(message: RawMessage): void {
    const { topic } = message.channel;
    const { header, child_frame_id, pose } = this.decoder.decode<Odometry>(message);
    const link =
      this.odometry.get(topic) ?? new Link(frameName(header.frame_id), frameName(child_frame_id));
    this.odometry.set(topic, link);
    link.add(secondsOf(header.stamp) || message.logged, pose.pose.position, pose.pose.orientation);
  }

  private takeTransforms(message: RawMessage): void {
    const { transforms } = this.decoder.decode<Transforms>(message);
    for (const { header, child_frame_id, transform } of transforms) {
      const parent = frameName(header.frame_id);
      const link = this.tree.linkOf(parent, frameName(child_frame_id));
      if (link.parent !== parent) continue;
      link.add(
        secondsOf(header.stamp) || message.logged,
        transform.translation,
        transform.rotation,
      );
    }
  }

  /** These messages have no stamp of their own: they are recorded at that of their scan. */
  private takeMarkers(message: RawMessage): void {
    this.hasMarkers = true;
    if (!this.options.withMarkers) return;
    const decoded = this.decoder.decode<Person | PersonArray>(message);
    for (const { id, pose } of 'people' in decoded ? decoded.people : [decoded]) {
      this.markers.push({ stamp: message.logged, id, x: pose.position.x, y: pose.position.y });
    }
  }
}
