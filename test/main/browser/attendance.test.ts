import { expect, test } from 'vitest';
import { Attendance } from '../../../src-main/browser/attendance.ts';

function secondsLeft(attendance) {
  for (let second = 1; second < 10_000; second++) if (attendance.tick()) return second;
  return Infinity;
}

function withPage({ ownBrowser = false } = {}) {
  const attendance = new Attendance();
  const endBrowser = ownBrowser ? attendance.browse() : undefined;
  attendance.arrive();
  return { attendance, endBrowser, drop: attendance.connect('first') };
}

test('waits five minutes for a window that never opens, also if the browser ends', () => {
  const attendance = new Attendance();
  attendance.browse()();
  expect(secondsLeft(attendance)).toBe(300);
});

test('runs while a page is open, and stops ten seconds after its goodbye, though the browser stays', () => {
  const { attendance, drop } = withPage({ ownBrowser: true });
  expect(secondsLeft(attendance)).toBe(Infinity);
  drop();
  attendance.goodbye('first');
  expect(secondsLeft(attendance)).toBe(10);
});

test('keeps a silent page while its own browser runs, and no longer', () => {
  const { attendance, drop, endBrowser } = withPage({ ownBrowser: true });
  drop();
  expect(secondsLeft(attendance)).toBe(Infinity);
  endBrowser();
  expect(attendance.tick()).toBe(true);
});

test('gives a page that was cut off five minutes, where our process only handed it to a shared browser', () => {
  const { attendance, drop, endBrowser } = withPage({ ownBrowser: true });
  endBrowser();
  attendance.tick();
  drop();
  expect(secondsLeft(attendance)).toBe(300);
});

test.each(['before', 'after'])('forgets a goodbye that came %s the reloaded page', (order) => {
  const { attendance, drop } = withPage();
  drop();
  if (order === 'before') attendance.goodbye('first');
  const dropSecond = attendance.connect('second');
  if (order === 'after') attendance.goodbye('first');
  dropSecond();
  expect(secondsLeft(attendance)).toBe(300);
});

test('finishes its work first', () => {
  const { attendance, drop } = withPage();
  const finish = attendance.work();
  drop();
  attendance.goodbye('first');
  expect(secondsLeft(attendance)).toBe(Infinity);
  finish();
  expect(secondsLeft(attendance)).toBe(10);
});

test('waits for the window of a start that comes just before it would stop', () => {
  const { attendance, drop } = withPage();
  drop();
  attendance.goodbye('first');
  attendance.expect();
  expect(secondsLeft(attendance)).toBe(300);
});
