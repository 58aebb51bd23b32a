import { serveTask } from '../worker-thread';
import { trackSequence } from './track-sequence';

await serveTask(trackSequence);
