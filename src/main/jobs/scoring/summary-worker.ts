import { summariseSequence } from '../../../core/report/sequence-summary';
import { serveTask } from '../worker-thread';

await serveTask(summariseSequence);
