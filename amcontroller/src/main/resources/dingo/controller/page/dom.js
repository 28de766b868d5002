// Builds elements and prepares canvases. Strings become text nodes, never markup.
export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** The label must tell one action from another, since fill() keeps a button that looks the same. */
export function button(className, text, label, action) {
  const node = element('button', className, text);
  node.setAttribute('aria-label', label);
  node.addEventListener('click', action);
  return node;
}

/** Changes only what differs, so that a refresh leaves the keyboard's focus and selected text alone. */
export function fill(parent, children) {
  children.forEach((child, i) => {
    const fresh = typeof child === 'string' ? document.createTextNode(child) : child;
    const old = parent.childNodes[i];
    if (!old) parent.append(fresh);
    else if (!old.cloneNode().isEqualNode(fresh.cloneNode())) old.replaceWith(fresh);
    else if (!old.isEqualNode(fresh)) fill(old, [...fresh.childNodes]);
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

export const tone = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Clears a canvas to the given height, and tells a screen reader what it will show. */
export function surface(id, height, description) {
  const canvas = byId(id);
  canvas.style.height = `${height}px`;
  canvas.setAttribute('aria-label', description);
  const width = canvas.clientWidth;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '11px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  return { canvas, pen, width, height };
}

export function write(pen, text, x, y, align, colour) {
  pen.textAlign = align;
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

export function box(pen, x, y, width, height, colour) {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}
