// The transactions, newest first, a page at a time. The gateway does the searching.
import { accountName } from './accounts.js';
import * as api from './api.js';
import { byId, cents, day, el, money, words } from './view.js';

const PAGE_SIZE = 25;
let latest = 0;
let nextCursor;

export const loadTransactions = (accounts, accountId) => load(accounts, accountId, undefined);
export const loadMoreTransactions = (accounts, accountId) => load(accounts, accountId, nextCursor);

async function load(accounts, accountId, cursor) {
  const mine = ++latest;
  const q = byId('search').value.trim();
  byId('more').disabled = true;
  const page = await api.page('transactions', { accountId, q, cursor, limit: PAGE_SIZE }).finally(() => {
    if (mine === latest) byId('more').disabled = false;
  });
  if (mine !== latest) return;

  const rows = page.items.map((transaction) => row(transaction, accounts.find(({ id }) => id === transaction.accountId)));
  const nothing = el('li', 'empty', q ? `Nothing matches “${q}”.` : 'No transactions yet.');
  if (cursor) byId('transactions').append(...rows);
  else byId('transactions').replaceChildren(...(rows.length ? rows : [nothing]));
  nextCursor = page.nextCursor;
  byId('more').hidden = !nextCursor;
}

function row({ bookingDate, amount, currency, type, counterparty, description, reference, card }, account) {
  const name = counterparty?.name ?? words(type);
  const place = card && [card.city, card.localTime?.slice(11, 16)].filter(Boolean).join(' · ');
  const what = el('span', 'what', el('b', '', name), el('small', '', place || description || reference));
  what.title = description ?? '';
  return el(
    'li', 'transaction',
    el('time', '', day(bookingDate)),
    what,
    el('span', 'type', words(type)),
    el('span', 'source', account && el('i', `dot ${account.bank}`), account && accountName(account)),
    el('span', cents(amount) > 0 ? 'amount credit' : 'amount', money(amount, currency, { signDisplay: 'exceptZero' })),
  );
}
