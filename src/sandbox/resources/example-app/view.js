// Building blocks of the page. Strings only ever become text nodes, so a bank's text is never markup.

export const byId = (id) => document.getElementById(id);

export function el(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter(Boolean));
  return element;
}

export function button(className, onClick, ...children) {
  const element = el('button', className, ...children);
  element.type = 'button';
  element.addEventListener('click', onClick);
  return element;
}

/** Amounts stay decimal strings, which Intl formats without a detour through floating point. */
export const money = (amount, currency, options) =>
  new Intl.NumberFormat('en-IE', { style: 'currency', currency, ...options }).format(amount).replace('-', '−');

export const cents = (amount) => Math.round(Number(amount) * 100);

export const count = (number) => number.toLocaleString('en-IE');

export const day = (date, options = { day: 'numeric', month: 'short', year: 'numeric' }) =>
  new Date(`${date}T12:00`).toLocaleDateString('en-IE', options);

export const moment = (instant) =>
  new Date(instant).toLocaleString('en-IE', { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' });

/** `card_payment` reads as "Card payment". */
export const words = (code) => (code === 'ideal' ? 'iDEAL' : code[0].toUpperCase() + code.slice(1).replaceAll('_', ' '));
