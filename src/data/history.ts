import type { Data } from './data.ts';

/** The local time as C's `ctime` prints it: "Sun Dec 20 01:46:59 2026". */
function timestamp(date: Date): string {
  const [weekday, month, , year] = date.toDateString().split(' ');
  const day = String(date.getDate()).padStart(2);
  return `${weekday} ${month} ${day} ${date.toTimeString().slice(0, 8)} ${year}`;
}

/** Records a command in the history, as the MINC programs do. */
export function withHistory(data: Data, commandLine: string, date = new Date()): Data {
  const line = `${timestamp(date)}>>> ${commandLine.replace(/\s*[\r\n]+\s*/g, ' ')}`;
  return { ...data, history: [...data.history, line] };
}
