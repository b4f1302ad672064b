// `platen serve` for the length of one test.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export async function startPrinter(t, ...options) {
  const server = spawn('platen', ['serve', ...options], { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  t.after(() => {
    server.kill();
    return exited;
  });

  const printer = {
    ctl: (...words) => execFileSync('platen', ['ctl', '--control', printer.control, ...words]),
    report(receipts) {
      printer.ctl('wait', '--receipts', `${receipts}`, '--timeout', '60');
      return JSON.parse(printer.ctl('report'));
    },
  };
  for await (const line of createInterface(server.stdout)) {
    if (line === 'ready') return printer;
    const [, name, address] = line.match(/(\S+) (.*)/);
    printer[name] = address;
  }
  throw new Error('platen serve did not start');
}

export const warnings = (report) => report.diagnostics.filter((d) => d.severity === 'warning');
