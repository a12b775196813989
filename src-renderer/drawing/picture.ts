// Charts and heat maps as PNG files, each under its title.
import { heatScale } from '../../src-engine/exhibits/colours.ts';
import { isGrey, plainText, valueOf, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { call, stage } from '../state/client.ts';
import { exporting } from '../state/notices.svelte.ts';
import { theme, themeColour } from '../state/theme.svelte.ts';

const MARGIN = 16;
const TITLE_HEIGHT = 28;
const SHARPNESS = 2;

export function savePicture(
  title: string,
  width: number,
  height: number,
  draw: (pen: CanvasRenderingContext2D) => void,
): Promise<void> {
  return exporting(async () => {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: SHARPNESS * (Math.max(width, 8 * title.length) + 2 * MARGIN),
      height: SHARPNESS * (height + TITLE_HEIGHT + 2 * MARGIN),
    });
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    const { fontFamily } = getComputedStyle(document.body);
    pen.fillStyle = themeColour('panel');
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.scale(SHARPNESS, SHARPNESS);
    Object.assign(pen, { fillStyle: themeColour('text'), font: `600 14px ${fontFamily}`, textBaseline: 'middle' });
    pen.fillText(title, MARGIN, MARGIN + 8);
    pen.translate(MARGIN, MARGIN + TITLE_HEIGHT);
    pen.font = `12px ${fontFamily}`;
    draw(pen);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new Error('The picture is too large to draw.');
    return call('savePicture', { file: await stage(new File([blob], 'picture.png')), name: title });
  });
}

export function saveHeatMap(table: Table): Promise<void> {
  const [labelWidth, width, height] = [96, 54, 22];
  const scale = heatScale(table, theme.name);
  const lines = [table.columns.map(({ label }) => label), ...table.rows];
  return savePicture(table.title, labelWidth + width * (table.columns.length - 1), height * lines.length, (pen) => {
    pen.textAlign = 'right';
    lines.forEach((line, row) =>
      line.forEach((cell, column) => {
        const [right, value] = [labelWidth + width * column, isGrey(cell) ? undefined : valueOf(cell)];
        if (typeof value === 'number') {
          pen.fillStyle = scale.colour(value);
          pen.fillRect(right - width, row * height, width - 1, height - 1);
        }
        pen.fillStyle = themeColour(typeof value === 'number' ? 'text' : 'quiet');
        pen.fillText(plainText(cell, table.columns[column]), right - 6, (row + 0.5) * height);
      }),
    );
  });
}
