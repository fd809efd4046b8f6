// Every node is made here, and text only ever becomes a text node, so users' words cannot become markup.

const SVG = 'http://www.w3.org/2000/svg';

const present = children => children.flat(Infinity).filter(child => child != null && child !== false);

function fill(element, classes, content) {
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  const names = [...classes, attributes.class].filter(Boolean).join(' ');
  for (const [name, value] of Object.entries({ ...attributes, class: names || null })) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...present(content));
  return element;
}

/** html('a.button', { href }, 'Text'). The attributes may be left out; null and false children are dropped. */
export function html(selector, ...content) {
  const [tag, ...classes] = selector.split('.');
  return fill(document.createElement(tag), classes, content);
}

export function svg(selector, ...content) {
  const [tag, ...classes] = selector.split('.');
  return fill(document.createElementNS(SVG, tag), classes, content);
}

/** Replaces a container's content, and keeps the keyboard's focus on the control that took the focused one's place. */
export function show(container, ...content) {
  const identity = control => control.dataset.key ?? control.getAttribute('href') ?? control.getAttribute('aria-label') ?? control.textContent;
  const focused = container !== document.activeElement && container.contains(document.activeElement) ? identity(document.activeElement) : null;
  container.replaceChildren(...present(content));
  if (focused !== null) {
    const controls = [...container.querySelectorAll('a, button, input, select, textarea, [tabindex]')];
    (controls.find(control => identity(control) === focused) ?? container.querySelector('[data-fallback]'))?.focus({ preventScroll: true });
  }
}

export function download(name, type, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  html('a', { href, download: name.replace(/[^\p{L}\p{N}._-]+/gu, '-') }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
