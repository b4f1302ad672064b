cli_sources = files(
  'check.c',
  'cli.c',
  'job-run.c',
  'main.c',
  'models.c',
  'progress.c',
  'render.c',
  'trace.c',
)
