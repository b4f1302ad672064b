// The paper runs out 10 mm into a receipt, whose QR code must still come out whole.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import test from 'node:test';
import { ThermalPrinter } from 'node-thermal-printer';

test('a receipt survives a change of roll', async (t) => {
  const platen = spawn('platen', ['serve', '--tcp', '0', '--http', '0']);
  t.after(() => platen.kill());
  const address = {};
  for await (const line of createInterface(platen.stdout)) {
    if (line === 'ready') break;
    const [name, value] = line.split(' ');
    address[name] = value;
  }
  const call = async (method, path, body) => {
    const url = `http://${address.http}${path}`;
    const response = await fetch(url, { method, body: JSON.stringify(body) });
    if (!response.ok) throw new Error((await response.json()).error);
    return response;
  };

  await call('POST', '/arm', { fault: 'paper-end=on', 'after-mm': 10 });

  const till = new ThermalPrinter({ type: 'epson', interface: `tcp://${address.tcp}` });
  till.println('Total 12.50');
  till.printQR('https://example.com/r/42');
  till.cut();
  await till.execute();

  await call('GET', '/wait?condition=paper-end');
  await call('POST', '/do/reload');
  await call('GET', '/wait?receipts=1');

  const { receipts } = await (await call('GET', '/report')).json();
  assert.match(receipts[0].text, /Total 12\.50/);
  assert.equal(receipts[0].symbols[0].data, 'https://example.com/r/42');
  const png = await call('GET', '/receipts/1.png');
  assert.equal(png.headers.get('content-type'), 'image/png');
});
