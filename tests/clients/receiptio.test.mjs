import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import test from 'node:test';
import receiptio from 'receiptio';
import { startPrinter, warnings } from './printer.mjs';

const receipt = 'Corner Cafe\n-\nEspresso | 2.40\n{code:4006381333931;option:ean}';

// receiptio knows only port 9100, so each printer gets a loopback address of its own.
async function start(t, ...options) {
  const host = `127.${randomInt(1, 255)}.${randomInt(256)}.${randomInt(1, 255)}`;
  const printer = await startPrinter(t, '--tcp', `${host}:9100`, ...options);
  return { printer, print: (more = '') => receiptio.print(receipt, `-d ${host} -t 60 ${more}`) };
}

for (const [name, option] of [['detected', ''], ['named', '-p escpos']]) {
  test(`it prints, with the language ${name}`, async (t) => {
    const { printer, print } = await start(t);
    assert.equal(await print(option), 'success');
    const report = printer.report(1);
    assert.match(report.receipts[0].text, /Espresso +2\.40/);
    assert.equal(report.receipts[0].symbols[0].data, '4006381333931');
    assert.deepEqual(warnings(report), []);
  });
}

for (const [sensor, result] of [['cover-open', 'coveropen'], ['paper-end', 'paperempty']]) {
  test(`${sensor} gives ${result}, and then it prints`, async (t) => {
    const { printer, print } = await start(t, '--set', `${sensor}=on`);
    assert.equal(await print(), result);
    assert.deepEqual(printer.report(0).receipts, []);

    printer.ctl('set', `${sensor}=off`);
    assert.equal(await print(), 'success');
    assert.equal(printer.report(1).receipts.length, 1);
  });
}

test('automatic status tells it of paper that ends in mid-receipt', async (t) => {
  const { printer, print } = await start(t);
  printer.ctl('arm', 'paper-end=on', '--after-mm', '5');
  assert.equal(await print(), 'paperempty');
});
