import { encodeClip } from './numbered-clip';

const [folder, clip] = process.argv.slice(2);
await encodeClip(folder, JSON.parse(clip));
