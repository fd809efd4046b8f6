import { html } from '../dom.js';

/**
 * A box for text that the file is read by. `keep` has each keystroke, since the box may be drawn anew at any moment.
 * `apply` is called on leaving it, and on Enter, which would otherwise import.
 */
export function typedBox(tag, attributes, text, keep, apply) {
  const onkeydown = event => {
    if (event.key !== 'Enter' || tag === 'textarea') return;
    event.preventDefault();
    apply();
  };
  const box = html(tag, {
    ...attributes, autocomplete: 'off', spellcheck: 'false', onkeydown,
    oninput: () => keep(box.value), onblur: () => apply(),
  });
  box.value = text ?? '';
  return box;
}

/** Draws anew, and leaves the caret where it was. */
export function keepingCaret(draw) {
  const { selectionStart: start, selectionEnd: end } = document.activeElement ?? {};
  draw();
  const box = document.activeElement;
  if (start != null && box?.selectionStart != null) box.setSelectionRange(start, end);
}
