cli_sources = files(
  'check.c',
  'cli.c',
  'ctl.c',
  'job-run.c',
  'main.c',
  'models.c',
  'png-queue.c',
  'progress.c',
  'render.c',
  'serve.c',
  'trace.c',
)
