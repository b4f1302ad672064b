link_sources = files(
  'host.c',
  'kinds.c',
  'link.c',
  'listener.c',
  'pty-path.c',
  'pty.c',
  'tcp.c',
  'wire.c',
)

link_dependencies = [core, gio]
links = declare_dependency(
  link_with: static_library('links', link_sources, dependencies: link_dependencies),
  dependencies: link_dependencies,
)
