<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platen/Platen">
    <file>banner.ui</file>
    <file>command-list.ui</file>
    <file>copy-label.ui</file>
    <file>dip-switches.ui</file>
    <file>front-panel.ui</file>
    <file>inspect-page.ui</file>
    <file>link-row.ui</file>
    <file>links-page.ui</file>
    <file>log-list.ui</file>
    <file>log-row.ui</file>
    <file>memory-page.ui</file>
    <file>paper-bar.ui</file>
    <file>paper-view.ui</file>
    <file>peripherals.ui</file>
    <file>preferences.ui</file>
    <file>receipt-menu.ui</file>
    <file>search-bar.ui</file>
    <file>sensors-page.ui</file>
    <file>setup-page.ui</file>
    <file>sharing.ui</file>
    <file>window.css</file>
    <file>window.ui</file>
    <file alias="icons/scalable/apps/io.github.platen.Platen.svg">icons/hicolor/scalable/apps/io.github.platen.Platen.svg</file>
    <file alias="icons/scalable/apps/io.github.platen.Platen-symbolic.svg">icons/hicolor/symbolic/apps/io.github.platen.Platen-symbolic.svg</file>
    <file>icons/scalable/actions/platen-drawer-symbolic.svg</file>
    <file>icons/scalable/actions/platen-inspect-symbolic.svg</file>
    <file>icons/scalable/actions/platen-receipt-symbolic.svg</file>
    <file>icons/scalable/actions/platen-ruler-symbolic.svg</file>
    <file>icons/scalable/actions/platen-sensors-symbolic.svg</file>
  </gresource>
</gresources>
