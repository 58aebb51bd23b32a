import type { BoxRow, BoxTable } from './box-table';
import { fitRows, rowsByFrame } from './export-rows';
import type { BoxFormat, FormatReadOptions, WrittenFile } from './format';
import { boxOf } from './reading/box-layout';
import { warnOfRows } from './reading/table-checks';
import { encodeLines } from './text/encode-lines';
import type { InputFile } from './text/input-file';
import type { XmlTag } from './text/xml';
import { hasRoot, XML_DECLARATION, XmlDocument, xmlAttributes, xmlText } from './text/xml-document';

/** Frames of objects with a centred box. CAVIAR adds what each is doing; PETS has only the box. */
export const cvml: BoxFormat = {
  name: 'cvml',
  title: 'CVML',
  extension: 'xml',
  firstFrame: 0,
  recognises: (file) => hasRoot(file, 'dataset'),
  read,
  write,
};

const OBJECT_FACTS = ['orientation', 'appearance'];
const HYPOTHESIS_FACTS = ['movement', 'role', 'context', 'situation'];

function read(file: InputFile, { firstFrame }: FormatReadOptions): BoxTable {
  const xml = new XmlDocument(file, 'dataset');
  const frames = xml.all(xml.root, 'frame');
  if (frames.length === 0 && xml.all(xml.root, '*').length > 0) {
    throw file.error('this <dataset> has no <frame>, so it is not CVML.', xml.root.line);
  }
  const rows = frames.flatMap((tag) => {
    const frame = xml.integer(tag, 'number') - firstFrame;
    const objects = [...xml.all(tag, 'objectlist', 'object'), ...xml.all(tag, 'object')];
    return objects.map((object) => readObject(xml, object, frame));
  });
  const groups = xml.all(xml.root, 'frame', 'grouplist', 'group');
  return {
    rows,
    warnings: [
      ...warnOfRows(groups, file, 'a group’s box is left out; its members are read.'),
      ...file.warnOfEncoding(
        rows.flatMap((row) => Object.values(row.attributes ?? {}).map(String)),
      ),
    ],
  };
}

function readObject(xml: XmlDocument, object: XmlTag, frame: number): BoxRow {
  const [box] = xml.all(object, 'box');
  if (!box) throw xml.file.error('the <object> has no <box>.', object.line);
  const numbers = ['xc', 'yc', 'w', 'h'].map((name) => xml.number(box, name));
  const id = 'id' in object.attributes ? xml.integer(object, 'id') : -1;
  const facts = [
    ...OBJECT_FACTS.map((name) => [name, xml.text(object, name)]),
    ...HYPOTHESIS_FACTS.map((name) => [
      name,
      xml.text(object, 'hypothesislist', 'hypothesis', name),
    ]),
  ].filter(([, value]) => value);
  return {
    frame,
    line: object.line,
    id: id < 0 ? undefined : id,
    box: boxOf('centre-size', numbers),
    score: 'confidence' in object.attributes ? xml.number(object, 'confidence') : undefined,
    attributes: facts.length > 0 ? Object.fromEntries(facts) : undefined,
  };
}

function write(table: BoxTable): WrittenFile {
  const known = [...OBJECT_FACTS, ...HYPOTHESIS_FACTS];
  const allKnown = table.rows.every(({ attributes }) =>
    Object.keys(attributes ?? {}).every((name) => known.includes(name)),
  );
  const details = allKnown ? (['score', 'attributes'] as const) : (['score'] as const);
  const { rows, notes } = fitRows(table, { details, ids: 'optional', classes: 'none' });
  const body = rowsByFrame(rows, table).flatMap((inFrame, frame) => [
    `  <frame number="${frame}"><objectlist>`,
    ...inFrame.map(objectLine),
    '  </objectlist></frame>',
  ]);
  const lines = [XML_DECLARATION, '<dataset>', ...body, '</dataset>'];
  return { bytes: encodeLines(lines, (line) => line), notes };
}

function objectLine({ id, score, box, attributes = {} }: BoxRow): string {
  const tagsOf = (names: readonly string[]): string =>
    names
      .filter((name) => name in attributes)
      .map((name) => `<${name}>${xmlText(String(attributes[name]))}</${name}>`)
      .join('');
  const { x, y, width: w, height: h } = box;
  const hypothesis = tagsOf(HYPOTHESIS_FACTS);
  return [
    `    <object${xmlAttributes({ id, confidence: score })}>`,
    `<box${xmlAttributes({ h, w, xc: x + w / 2, yc: y + h / 2 })}/>`,
    tagsOf(OBJECT_FACTS),
    hypothesis && `<hypothesislist><hypothesis id="1">${hypothesis}</hypothesis></hypothesislist>`,
    '</object>',
  ].join('');
}
