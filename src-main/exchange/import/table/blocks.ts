import { parseStamp } from '../time/stamp.ts';
import { type Cell, type Row, type Table, cellAt, checkTableSize, filledCells, rowText } from './cells.ts';
import { isNumber } from './numbers.ts';

const MOST_COLUMNS = 200;

export const isName = (cell: Cell) => cell !== '' && !isNumber(cell) && !parseStamp(cell);

/** Rows under one header, and where each of its columns goes in the joined table. */
interface Block {
  title: string;
  places: number[];
  rows: Row[];
}

/**
 * Where the header is repeated, as for each station in an RDB file, joins the blocks by their column names.
 * If each block has a title, the titles become a column, so that they can tell stations or days apart.
 */
export function joinBlocks(
  body: Row[],
  data: Set<Row>,
  top: Row,
  names: string[],
  title?: Row,
): Pick<Table, 'header' | 'rows'> {
  const known = top.cells.map(String);
  const blocks: Block[] = [{ title: title ? rowText(title) : '', places: [...known.keys()], rows: [] }];
  body.forEach((row, at) => {
    if (data.has(row)) return void blocks[blocks.length - 1].rows.push(row);
    const written = row.cells.map(String);
    const repeated = filledCells(row).length > 1 && written.some((name) => name !== '' && known.includes(name));
    if (!repeated || !filledCells(row).every(isName) || known.length + written.length > MOST_COLUMNS) return;
    known.push(...written.filter((name) => name !== '' && !known.includes(name)));
    blocks.push({
      title: data.has(body[at - 1]) ? '' : rowText(body[at - 1]),
      places: written.map((name, column) => (known[column] === name ? column : known.indexOf(name))),
      rows: [],
    });
  });
  if (blocks.length === 1) return { header: names, rows: blocks[0].rows };

  checkTableSize(data.size, data.size * known.length);
  const titled = blocks.every((block) => block.title !== '' && !isNumber(block.title));
  const rows = blocks.flatMap((block) =>
    block.rows.map((row) => {
      const cells: Cell[] = known.map(() => '');
      block.places.forEach((place, column) => place >= 0 && (cells[place] = cellAt(row, column)));
      return { line: row.line, cells: titled ? [...cells, block.title] : cells };
    }),
  );
  const header = known.map((name, column) => names[column] ?? name);
  return { header: titled ? [...header, 'Title'] : header, rows };
}
