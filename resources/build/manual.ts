// The README and docs/ as one flat folder of HTML, which both hosts serve and which also opens from disk.
import { copyFileSync, existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Marked, Renderer, type Tokens } from 'marked';
import { escapeMarkup } from '../../src-main/export/markup.ts';

const FOLDER = 'out/renderer/manual';
const README = 'README.md';
/** What the hosts serve, beside pages. */
const COPIED = /\.(png|svg|txt)$/;

interface Page {
  readonly source: string;
  readonly title: string;
  readonly body: string;
  readonly sections: readonly { readonly id: string; readonly html: string }[];
  /** The files that it links to, in order. */
  readonly linked: readonly string[];
}

const fileOf = (source: string): string => (source === README ? 'index.html' : `${basename(source, '.md')}.html`);

/** As Git hosts name a heading, so that one link serves both. */
function anchorOf(heading: string, taken: Set<string>): string {
  const stem = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
  let anchor = stem;
  for (let count = 1; taken.has(anchor); count++) anchor = `${stem}-${count}`;
  taken.add(anchor);
  return anchor;
}

function readPage(source: string): Page {
  const [sections, linked, taken] = [[] as Page['sections'][number][], [] as string[], new Set<string>()];
  let title = '';

  /** Undefined for a file that the manual cannot hold. */
  function addressOf(href: string): string | undefined {
    if (/^(#|https?:)/.test(href)) return href;
    const [relative, anchor] = href.split(/(?=#)/);
    const path = join(dirname(source), relative);
    linked.push(path);
    if (path.endsWith('.md')) return fileOf(path) + (anchor ?? '');
    return COPIED.test(path) ? basename(path) : undefined;
  }

  const renderer = {
    heading(this: Renderer, { tokens, depth, text }: Tokens.Heading): string {
      const [id, html] = [anchorOf(text, taken), this.parser.parseInline(tokens)];
      if (depth === 1) title = html;
      if (depth === 2) sections.push({ id, html });
      return `<h${depth} id="${id}">${html}</h${depth}>\n`;
    },
    link(this: Renderer, { href, tokens }: Tokens.Link): string {
      const [address, html] = [addressOf(href), this.parser.parseInline(tokens)];
      return address ? `<a href="${escapeMarkup(address)}">${html}</a>` : html;
    },
    image({ href, text }: Tokens.Image): string {
      const address = escapeMarkup(addressOf(href) ?? href);
      return `<img src="${address}" alt="${escapeMarkup(text)}">`;
    },
    table(this: Renderer, table: Tokens.Table): string {
      return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, table)}</div>\n`;
    },
    code: ({ text }: Tokens.Code): string => `<pre tabindex="0"><code>${escapeMarkup(text)}</code></pre>\n`,
    // A line would otherwise break after a flag's dashes.
    codespan: ({ text }: Tokens.Codespan): string =>
      `<code>${escapeMarkup(text).replace(/--[a-z\d-]+/g, '<span class="flag">$&</span>')}</code>`,
    html: ({ text }: Tokens.HTML | Tokens.Tag): string => escapeMarkup(text),
  };
  const body = new Marked({ renderer }).parse(readFileSync(source, 'utf8'), { async: false });
  return { source, title, body, sections, linked };
}

function navigation(pages: readonly Page[], shown: Page): string {
  const sections = shown.sections.map(({ id, html }) => `<li><a href="#${id}">${html}</a></li>`).join('');
  const entry = (page: Page): string =>
    page === shown
      ? `<li><a href="${fileOf(page.source)}" aria-current="page">${page.title}</a>${sections && `<ul>${sections}</ul>`}</li>`
      : `<li><a href="${fileOf(page.source)}">${page.title}</a></li>`;
  return `<nav aria-label="Pages of the manual">
<a class="brand" href="index.html"><img src="icon.svg" alt="" width="22" height="22">Swapfit manual</a>
<ul>${pages.map(entry).join('\n')}</ul>
<button type="button" id="print">Print this page</button>
</nav>`;
}

const documentOf = (page: Page, pages: readonly Page[]): string => `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.source === README ? '' : `${page.title} · `}Swapfit manual</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="colours.css">
<link rel="stylesheet" href="manual.css">
<script src="manual.js"></script>
</head>
<body>
${navigation(pages, page)}
<main>
${page.body}</main>
</body>
</html>
`;

export function buildManual(): void {
  const home = readPage(README);
  // The README ends with the table of pages, which gives their order.
  const place = ({ source }: Page): number => home.linked.lastIndexOf(source);
  const pages = globSync('docs/*.md')
    .map(readPage)
    .sort((left, right) => place(left) - place(right));
  const files = [home, ...pages]
    .flatMap(({ linked }) => linked)
    .filter((path) => COPIED.test(path) && existsSync(path));
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const page of [home, ...pages]) writeFileSync(join(FOLDER, fileOf(page.source)), documentOf(page, pages));
  for (const path of [...files, 'resources/icon.svg', 'src-renderer/colours.css', ...globSync('src-renderer/manual/*')])
    copyFileSync(path, join(FOLDER, basename(path)));
}
