cli_sources = files(
  'check.c',
  'cli.c',
  'job-run.c',
  'main.c',
  'models.c',
  'png-queue.c',
  'progress.c',
  'render.c',
  'trace.c',
)
station_cli_sources = files('cli.c', 'ctl.c', 'serve.c', 'station-main.c')
