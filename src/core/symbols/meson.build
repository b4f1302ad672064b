symbol_sources = files(
  'aztec.c',
  'barcode.c',
  'code128.c',
  'datamatrix.c',
  'element-string.c',
  'encoder.c',
  'gs1.c',
  'maxicode.c',
  'pdf417.c',
  'qr.c',
  'retail.c',
  'symbol.c',
  'two-width.c',
)
symbol_dependencies = [cc.find_library('zint', has_headers: 'zint.h')]
