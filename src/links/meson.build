link_sources = files(
  'forward/alarm.c',
  'forward/forward.c',
  'forward/pump.c',
  'forward/serial-route.c',
  'forward/tcp-route.c',
  'forward/turns.c',
  'forward/usb-claim.c',
  'forward/usb-route.c',
  'host.c',
  'kinds.c',
  'link.c',
  'listener.c',
  'path-watch.c',
  'pty-path.c',
  'pty.c',
  'rfc2217-session.c',
  'rfc2217.c',
  'serial-line.c',
  'serial.c',
  'tcp.c',
  'telnet.c',
  'usb-descriptors.c',
  'usb-device.c',
  'usbip-session.c',
  'usbip.c',
  'wire.c',
)

link_dependencies = [core, gio, dependency('libserialport'), dependency('libusb-1.0')]
links = declare_dependency(
  link_with: static_library('links', link_sources, dependencies: link_dependencies),
  dependencies: link_dependencies,
)
