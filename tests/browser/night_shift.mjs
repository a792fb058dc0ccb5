/* A shop with awkward names that works through the night in which Berlin's clocks go back. */

export const SCRIPT = '</script>';
export const COMMENT = '<!--<script>{{script}}';
export const IMAGE = '<img src=x onerror=alert(1)>';
export const MILL = '<b>Mill</b> &amp; Co';

/**
 * Revision 1, from 22:00, has SCRIPT, COMMENT and Größe on the Saw for 2 h each, and then on the
 * MILL for 1 h. In revision 2 the Saw is down from 23:00 to 00:30, which makes Größe late.
 * @param {import('./program.mjs').Program} program
 */
export function playNightShift(program) {
  program.write('orders.csv', ['job,op,machine,duration [min],due,product',
    ...[[SCRIPT, '06:00'], [COMMENT, '07:00'], ['Größe', '04:30']].flatMap(([job, due]) => [
      `${job},10,Saw,120,2027-10-31 ${due},Shaft`, `${job},20,${MILL},60,2027-10-31 ${due},Shaft`,
    ])]);
  program.write('plan.csv', ['job,op,machine,start,finish',
    `${SCRIPT},10,Saw,2027-10-30T20:00Z,2027-10-30T22:00Z`,
    `${SCRIPT},20,${MILL},2027-10-30T22:00Z,2027-10-30T23:00Z`,
    `${COMMENT},10,Saw,2027-10-30T22:00Z,2027-10-31T00:00Z`,
    `${COMMENT},20,${MILL},2027-10-31T00:00Z,2027-10-31T01:00Z`,
    'Größe,10,Saw,2027-10-31T00:00Z,2027-10-31T02:00Z',
    `Größe,20,${MILL},2027-10-31T02:00Z,2027-10-31T03:00Z`]);
  program.environment.JSRPDB_NOW = '2027-10-30 22:00';
  program.run('import orders.csv --zone Europe/Berlin -i', '</title>');
  program.run('import plan.csv --as timetable -m first');
  program.environment.JSRPDB_NOW = '2027-10-30 23:00';
  program.run('disrupt failure --machine Saw --duration 90m --author foreman -m', IMAGE);
  program.run('reschedule --algorithm affected --author planner -m', SCRIPT);
}
