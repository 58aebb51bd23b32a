import { mkdir, open, readdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { FolderEntry } from '../../core/exports/named-table';
import { InputError } from '../../core/input-error';
import { draftPathIn } from './draft-path';
import { rethrowFileError } from './file-error';
import { pathKind } from './path-kind';

type Entries = Iterable<FolderEntry> | AsyncIterable<FolderEntry>;

/** What a zip file holds without the 64-bit extensions, less room for its index. */
const ZIP_LIMITS = { entries: 65_534, bytes: 4_200_000_000 };

function isZipName(path: string): boolean {
  return /\.zip$/i.test(path);
}

/**
 * Writes a folder, or a zip file if the name says so, which appears only when it is whole. A folder
 * with anything in it is never replaced.
 */
export async function writeFolder(path: string, entries: Entries): Promise<void> {
  const target = resolve(path);
  const draft = draftPathIn(dirname(target));
  try {
    const kind = await pathKind(target);
    const isFree = isZipName(path)
      ? kind !== 'folder'
      : !kind || (kind === 'folder' && (await readdir(target)).length === 0);
    if (!isFree) {
      throw new InputError('this name is taken. Give a new or an empty folder.', { file: path });
    }
    await mkdir(dirname(target), { recursive: true });
    await (isZipName(path) ? writeZip(draft, entries) : writeFiles(draft, entries));
    if (kind === 'folder') await rmdir(target);
    await rename(draft, target);
  } catch (error) {
    rethrowFileError(error, path);
  } finally {
    await rm(draft, { recursive: true, force: true }).catch(() => {});
  }
}

async function writeFiles(folder: string, entries: Entries): Promise<void> {
  await mkdir(folder);
  for await (const { path, bytes } of entries) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), bytes);
  }
}

async function writeZip(path: string, entries: Entries): Promise<void> {
  const handle = await open(path, 'wx');
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const written = { entries: 0, bytes: 0 };
  try {
    for await (const entry of entries) {
      const member = new (entry.path.endsWith('.jpg') ? ZipPassThrough : ZipDeflate)(entry.path);
      zip.add(member);
      member.push(entry.bytes, true);
      const bytes = Buffer.concat(chunks.splice(0));
      written.bytes += bytes.length;
      if (++written.entries > ZIP_LIMITS.entries || written.bytes > ZIP_LIMITS.bytes) {
        throw new InputError('This is too much for a zip file. Export a folder, or fewer frames.');
      }
      await handle.appendFile(bytes);
    }
    zip.end();
    await handle.appendFile(Buffer.concat(chunks));
    await handle.sync();
  } finally {
    await handle.close();
  }
}
