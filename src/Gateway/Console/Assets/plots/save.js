import { download, svg } from '../dom.js';

const SAVED_STYLES = [
  'fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'stroke-linecap', 'stroke-linejoin',
  'font-family', 'font-size', 'paint-order',
];

/** Saves a picture as a file that stands alone: with its title and background, and the page's styles written out. */
export function save(shown, title) {
  const copy = shown.cloneNode(true);
  const copies = copy.querySelectorAll('*');
  shown.querySelectorAll('*').forEach((node, index) => {
    const style = getComputedStyle(node);
    copies[index].removeAttribute('class');
    for (const name of SAVED_STYLES) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  const { backgroundColor, color, fontFamily } = getComputedStyle(shown.closest('.card'));
  const [width, height] = [shown.viewBox.baseVal.width + 32, shown.viewBox.baseVal.height + 60];
  const file = svg('svg', { viewBox: `0 0 ${width} ${height}`, width, height },
    svg('title', title),
    svg('rect', { width, height, fill: backgroundColor }),
    svg('text', { x: 16, y: 28, fill: color, 'font-family': fontFamily, 'font-size': 16, 'font-weight': 600 }, title),
    svg('g', { transform: 'translate(16 44)' }, [...copy.children]));

  // XML cannot hold most control characters, even escaped.
  const text = new XMLSerializer().serializeToString(file).replace(/[\p{Cc}\ufffe\uffff]/gu, '\ufffd');
  download(`${title.toLowerCase()}.svg`, 'image/svg+xml', [text]);
}
