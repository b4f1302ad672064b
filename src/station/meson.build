station_sources = files(
  'dump-base64.c',
  'dump-escaped.c',
  'dump-listing.c',
  'dump-numbers.c',
  'dump-reader.c',
  'dump.c',
  'job-file.c',
  'nv-store.c',
  'out-dir.c',
  'printer-options.c',
  'text-file.c',
)

station_dependencies = [export, links]
station = declare_dependency(
  link_with: static_library('station', station_sources, dependencies: station_dependencies),
  dependencies: station_dependencies,
)
