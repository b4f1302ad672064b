examples = meson.project_source_root() / 'docs/examples'

foreach name, file : {
  'receiptio': 'receiptio.test.mjs',
  'node-thermal-printer': 'node-thermal-printer.test.mjs',
  'pyserial': 'pyserial_xon_xoff.py',
  'shell-example': examples / 'paper-out.sh',
  'node-example': examples / 'mid-receipt.test.mjs',
  'examples-are-shown': 'examples-are-shown',
}
  test(
    name,
    find_program('run'),
    args: [platen, files(file)],
    env: test_env,
    suite: 'clients',
    timeout: 300,
  )
endforeach
