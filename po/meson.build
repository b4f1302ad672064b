# Update the template with build-aux/update-po: Meson's own targets miss the models' texts.
i18n = import('i18n')
catalogues = i18n.gettext('platen', preset: 'glib')[0]
