/* Debian has Node's own types only in its build of Node, so these few are left open. */
declare module 'node:*';
