import { stateOf, thisOwner } from './owner.ts';
import { nodeFs, nodePath } from '../node.ts';
import { attempt } from '../system-error.ts';

/** A file in a lock's folder: a writer's claim to the lock, or its place in the queue. */
export interface Ticket {
  readonly name: string;
  readonly kind: 'claim' | 'wait';
  readonly place: number;
  readonly owner: string;
}

/** Milliseconds for which a claim stands whose owner cannot be checked. */
const claimLasts = 4000;
/** Milliseconds that the first in the queue has to take a free lock. */
const turnLasts = 1000;

/** A name that no other ticket has had. It holds the owner, so no ticket is ever half made. */
export function ticketName(kind: Ticket['kind'], place: number): string {
  return `${kind}-${place}-${thisOwner()}-${Math.random().toString(36).slice(2)}`;
}

/** The tickets in `folder`: claims first, then the queue in order. */
export function ticketsIn(folder: string): Ticket[] {
  return nodeFs()
    .readdirSync(folder)
    .flatMap((name) => {
      const [, kind, place, owner] = /^(claim|wait)-(\d+)-(\w+)-\w*$/.exec(name) ?? [];
      return owner ? [{ name, kind: kind as Ticket['kind'], place: Number(place), owner }] : [];
    })
    .sort((a, b) => a.place - b.place || (a.name < b.name ? -1 : 1));
}

/** Removes a ticket. Names are never reused, so this cannot hit a later one, however late it is. */
export function removeTicket(folder: string, name: string): boolean {
  return !!attempt(() => {
    nodeFs().unlinkSync(nodePath().join(folder, name));
    return true;
  });
}

/** Whether `ticket`, which has been in the way for `milliseconds`, should be removed. */
export function isStale(ticket: Ticket, milliseconds: number): boolean {
  const state = stateOf(ticket.owner);
  if (state === 'gone') return true;
  if (ticket.kind === 'wait') return milliseconds > turnLasts;
  return state === 'unknown' && milliseconds > claimLasts;
}
