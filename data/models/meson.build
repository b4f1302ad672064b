model_ids = [
  'generic-80',
  'generic-58',
  'epson-tm-t20',
  'epson-tm-t88v',
  'rexod-rx831',
  'rongta-impact',
  'rongda-rd-v2',
  'bixolon-spp-r200iii',
]

fs = import('fs')
entries = []
foreach id : model_ids
  text = fs.read(id + '.ini').replace('\\', '\\\\').replace('"', '\\"').replace('\n', '\\n')
  entries += '{"@0@", "@1@"},'.format(id, text)
endforeach

model_sources = configure_file(
  input: 'builtin-models.c.in',
  output: 'builtin-models.c',
  configuration: {'MODELS': ' '.join(entries)},
)
