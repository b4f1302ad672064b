<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.platen.Platen" path="/io/github/platen/Platen/">
    <key name="model" type="ay">
      <default>b'generic-80'</default>
      <summary>The id of the model last chosen, or the path of its file</summary>
    </key>
    <key name="printer-settings" type="a{sv}">
      <default>{}</default>
      <summary>For each model’s id, a list of NAME=VALUE as for --set</summary>
    </key>
    <key name="allow-other-devices" type="b">
      <default>false</default>
      <summary>Whether the default TCP port is open to the network</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="sound" type="b">
      <default>false</default>
      <summary>Whether the buzzer sounds the desktop’s bell</summary>
    </key>
    <key name="window-width" type="i">
      <range min="0" max="32767"/>
      <default>1200</default>
      <summary>The window’s width</summary>
    </key>
    <key name="window-height" type="i">
      <range min="0" max="32767"/>
      <default>900</default>
      <summary>The window’s height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="sidebar" type="b">
      <default>true</default>
      <summary>Whether the sidebar is shown when there is room for it</summary>
    </key>
    <key name="sidebar-page" type="s">
      <choices>
        <choice value="inspect"/>
        <choice value="sensors"/>
        <choice value="setup"/>
        <choice value="memory"/>
        <choice value="links"/>
      </choices>
      <default>'sensors'</default>
      <summary>The page in the upper part of the sidebar</summary>
    </key>
    <key name="log-page" type="s">
      <choices>
        <choice value="commands"/>
        <choice value="replies"/>
        <choice value="diagnostics"/>
      </choices>
      <default>'replies'</default>
      <summary>The page in the lower part of the sidebar</summary>
    </key>
    <key name="sidebar-split" type="i">
      <range min="0" max="32767"/>
      <default>566</default>
      <summary>The height of the upper part of the sidebar</summary>
    </key>
    <key name="zoom" type="d">
      <range min="-2" max="16"/>
      <default>0</default>
      <summary>Pixels for each dot, or 0 for the best fit, -1 to fit the width, -2 for actual size</summary>
    </key>
    <key name="ruler" type="b">
      <default>false</default>
      <summary>Whether the ruler is shown</summary>
    </key>
  </schema>
</schemalist>
