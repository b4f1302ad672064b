# Update the template with build-aux/update-po: Meson's own targets miss the models' texts.
i18n = import('i18n')
catalogues = i18n.gettext('platen', preset: 'glib')[0]

# What is marked below the window, as the C array that gui/phrasebook.c reads.
phrases = custom_target(
  input: 'platen.pot',
  output: 'phrases.c',
  capture: true,
  command: [
    find_program('awk'),
    '''
    BEGIN { print "const char *const marked_phrases[] = {" }
    /^#: / && !/^#: (src.gui|ui|data)/ { wanted = 1 }
    /^msgid / { if (wanted) print substr($0, 7) ","; wanted = 0 }
    END { print "0};" }
    '''.replace('\n', ' '),
    '@INPUT@',
  ],
)
