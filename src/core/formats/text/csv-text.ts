/** Line breaks would end a row, and escape codes would command a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}

/** A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe leads. */
export function csvText(name: string): string {
  // Where the list separator is a semicolon, a cell also starts after each one.
  const text = oneLine(name).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Takes the apostrophes of `csvText` out of an unquoted cell. */
export function textOfCsv(cell: string): string {
  if (!cell.includes("'")) return cell;
  return cell.replace(/(^|;)'(?=[\s"]*[=+\-@＝＋－＠])/g, '$1');
}
