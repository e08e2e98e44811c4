/** HTML or SVG that is safe to put in a page as it is. */
export interface Markup {
  readonly source: string;
}

type Content = Markup | string | number | false | null | undefined | Content[];

function render(content: Content): string {
  if (content === false || content === null || content === undefined) return '';
  if (Array.isArray(content)) return content.map(render).join('');
  if (typeof content === 'object') return content.source;
  return String(content).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** A template whose strings and numbers always stay text. Lists are joined, and false and null leave nothing. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return { source: parts.map((part, index) => part + render(contents[index])).join('') };
}

/** `text` as a CSS string that can end neither itself nor the style element around it. */
export function cssString(text: string): string {
  const oneLine = text.replace(/\s+/g, ' ');
  return `"${oneLine.replace(/[^\p{L}\p{N} .,:-]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}
