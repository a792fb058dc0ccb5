/* The page of a shop. */
import {setUpDispatch} from './dispatch.js';
import {byId, fill, html} from './dom.js';
import {setUpHistory} from './history.js';
import {paintProposals} from './proposals.js';
import {setUpRevisionBar} from './revision_bar.js';
import {shop} from './state.js';
import {setUpTabs} from './tabs.js';
import {setUpTimetable} from './timetable.js';
import {dotted, pendingInWords} from './words.js';

function showShop() {
  const {instance, zone, pending, entries, head} = shop.heading;
  document.title = `${instance}: production plan`;
  byId('title').textContent = instance;
  byId('pending').hidden = !pending;
  byId('pending').textContent = pendingInWords();
  fill(byId('colophon'), [
    html('p', {}, [`Ledger head, entry ${entries}: `, html('code', {id: 'head'}, [head])]),
    html('p', {}, [dotted([zone && `Times are local to ${zone}`, `jsrpdb ${shop.version}`])]),
  ]);
  byId('tab-proposals').hidden = shop.proposals.length === 0;
  setUpRevisionBar();
  setUpTabs({
    timetable: setUpTimetable(),
    history: setUpHistory(),
    proposals: paintProposals,
    dispatch: setUpDispatch(),
  });
}

showShop();
