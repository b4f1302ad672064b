import assert from 'node:assert/strict';
import test from 'node:test';
import { ThermalPrinter } from 'node-thermal-printer';
import { startPrinter, warnings } from './printer.mjs';

async function printOrder(destination, number) {
  const till = new ThermalPrinter({
    type: 'epson',
    interface: destination,
    characterSet: 'PC858_EURO',
    options: { timeout: 60000 },
  });
  assert.ok(await till.isPrinterConnected());
  till.println(`Order ${number}`);
  till.leftRight('Crème brûlée', '6.50 €');
  till.printQR(`order-${number}`);
  till.cut();
  till.openCashDrawer();
  await till.execute();
}

const links = {
  tcp: { argument: '0', destination: (address) => `tcp://${address}` },
  pty: { argument: 'printer', destination: (path) => path },
};

for (const [kind, { argument, destination }] of Object.entries(links)) {
  test(`it prints job after job over ${kind}`, async (t) => {
    const printer = await startPrinter(t, `--${kind}`, argument);
    for (const number of [1, 2, 3]) await printOrder(destination(printer[kind]), number);

    const report = printer.report(3);
    assert.equal(report.receipts.length, 3);
    for (const { number, text, symbols } of report.receipts) {
      assert.match(text, new RegExp(`Order ${number}\nCrème brûlée +6\\.50 €`));
      assert.equal(symbols[0].data, `order-${number}`);
    }
    assert.equal(report.events[0].type, 'drawer');
    assert.deepEqual(warnings(report), []);
  });

  test(`a job over ${kind} waits for paper`, async (t) => {
    const printer = await startPrinter(t, `--${kind}`, argument, '--set', 'paper-end=on');
    await printOrder(destination(printer[kind]), 1);
    assert.deepEqual(printer.report(0).receipts, []);
    printer.ctl('do', 'reload');
    assert.match(printer.report(1).receipts[0].text, /Order 1/);
  });
}
