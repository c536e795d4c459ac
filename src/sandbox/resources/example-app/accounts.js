// The balances, and the total of those that are current. Choosing an account narrows the rest of the page to it.
import { button, byId, cents, el, money, words } from './view.js';

export const accountName = (account) => account.name ?? account.product ?? 'Account';

export function showAccounts(accounts, chosenId, choose) {
  const current = accounts.filter((account) => account.status === 'active' && account.balance && account.currency === 'EUR');
  const total = current.reduce((sum, account) => sum + cents(account.balance.amount), 0);
  byId('total').textContent = money(total / 100, 'EUR');
  byId('total-label').textContent = `Total balance of ${current.length} ${current.length === 1 ? 'account' : 'accounts'}`;

  const rows = accounts.map((account) => row(account, account.id === chosenId, choose));
  byId('accounts').replaceChildren(...(rows.length ? rows : [el('p', 'empty', 'Connect a bank to see your accounts.')]));
}

function row(account, chosen, choose) {
  const iban = account.iban?.replace(/.{4}/g, '$& ');
  const element = button(
    `account ${account.status}`, () => choose(chosen ? undefined : account.id),
    el('span', `stripe ${account.bank}`),
    el('span', 'what', el('b', '', accountName(account)), el('small', '', account.status === 'active' ? iban : words(account.status))),
    el('span', 'amount', account.balance && money(account.balance.amount, account.currency)),
  );
  element.setAttribute('aria-pressed', chosen);
  return element;
}
