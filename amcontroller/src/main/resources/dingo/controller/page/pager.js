// Cuts a long list into pages, with its controls in the element of the given id.
import { button, byId, element } from './dom.js';

export function createPager(id, rows, render) {
  let page = 0;
  const turnTo = (number) => {
    page = number;
    render();
  };
  const range = element('span', 'note');
  const previous = button('', '‹', 'Previous page', () => turnTo(page - 1));
  const next = button('', '›', 'Next page', () => turnTo(page + 1));
  byId(id).append(range, previous, next);
  return {
    rewind: () => turnTo(0),
    cut(items) {
      const lastPage = Math.max(0, Math.ceil(items.length / rows) - 1);
      page = Math.min(page, lastPage);
      const listed = items.slice(page * rows, (page + 1) * rows);
      range.textContent = items.length ? `${page * rows + 1}–${page * rows + listed.length} of ${items.length}` : 'No radio matches';
      previous.disabled = page === 0;
      next.disabled = page === lastPage;
      previous.hidden = next.hidden = lastPage === 0;
      return listed;
    },
  };
}
