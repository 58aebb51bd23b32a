import { serveTask } from '../worker-thread';
import { measureMotion } from './measure-motion';

await serveTask(measureMotion);
