// One card for each live connection, and one to connect each bank that has none.
import { button, byId, count, day, el, moment, words } from './view.js';

const LIVE = ['active', 'blocked', 'needs_renewal'];

export function showBanks(banks, connections, actions) {
  const cards = banks.flatMap((bank) => {
    const live = connections.filter((connection) => connection.bank === bank.id && LIVE.includes(connection.status));
    return live.length ? live.map((connection) => connected(bank, connection, actions)) : [unconnected(bank, actions)];
  });
  byId('banks').replaceChildren(...cards);
}

function card(bank, status, ...body) {
  const mark = el('span', `mark ${bank.id}`, bank.name[0]);
  const article = el('article', 'card bank', el('div', 'heading', el('h2', '', mark, bank.name), status), ...body);
  article.id = bank.id;
  return article;
}

function unconnected(bank, actions) {
  const text = bank.available ? 'Approve at the bank to see its accounts here.' : 'The bank is unavailable right now.';
  const connect = button('primary connect', () => actions.connect(bank), `Connect ${bank.name}`);
  return card(bank, el('span', 'status', 'Not connected'), el('p', 'quiet', text), el('div', 'actions', connect));
}

function connected(bank, connection, actions) {
  const running = connection.sync.state === 'running';
  const expired = connection.status === 'needs_renewal';
  const sync = button('sync', () => actions.sync(connection), 'Sync now');
  sync.disabled = running || expired;
  const facts = el(
    'dl', '',
    ...fact(running ? 'Syncing' : 'Last sync', 'progress', progress(connection.sync)),
    ...fact('Consent until', 'consent', day(connection.validUntil)),
    ...fact('Background syncs', 'quota', pips(connection.quota), `${connection.quota.remaining} of ${connection.quota.perDay} left`),
  );
  const trouble = connection.reason ? words(connection.reason) : connection.sync.error?.detail;
  const buttons = el(
    'div', 'actions', sync,
    button(expired ? 'primary renew' : 'renew', () => actions.renew(connection), 'Renew'),
    button('plain disconnect', () => actions.disconnect(bank, connection), 'Disconnect'),
  );
  return card(bank, status(connection, running), facts, trouble && el('p', 'trouble', trouble), buttons);
}

function status(connection, running) {
  if (connection.status !== 'active') return el('span', 'status warn', words(connection.status));
  return running ? el('span', 'status good running', 'Syncing') : el('span', 'status good', 'Connected');
}

const fact = (name, className, ...value) => [el('dt', '', name), el('dd', className, ...value)];

function progress(sync) {
  if (sync.state === 'running') return `${count(sync.transactionsRead)} transactions read`;
  return sync.lastSuccessAt ? moment(sync.lastSuccessAt) : 'Not yet';
}

function pips({ perDay, remaining }) {
  return el('span', 'pips', ...Array.from({ length: Math.min(perDay, 8) }, (_, i) => el('i', i < remaining ? 'left' : '')));
}
