<?xml version="1.0" encoding="UTF-8"?>
<!-- Every preference. ui/base/preferences.h reads and writes keys of the types "b", "i" and "as". -->
<schemalist gettext-domain="hence">
  <schema id="org.hence.Hence" path="/org/hence/Hence/">
    <key name="width" type="i">
      <range min="1" max="32767"/>
      <default>1100</default>
      <summary>The width of a new window</summary>
    </key>
    <key name="height" type="i">
      <range min="1" max="32767"/>
      <default>760</default>
      <summary>The height of a new window</summary>
    </key>
    <key name="maximised" type="b">
      <default>false</default>
      <summary>Whether a new window is maximised</summary>
    </key>
    <key name="timer" type="b">
      <default>true</default>
      <summary>Whether the timer is shown</summary>
    </key>
    <key name="patterns" type="b">
      <default>false</default>
      <summary>Whether colours are told apart by patterns</summary>
    </key>
    <key name="cross-off" type="b">
      <default>true</default>
      <summary>Whether clues that are met are crossed off</summary>
    </key>
    <key name="finish-lines" type="b">
      <default>false</default>
      <summary>Whether the rest of a finished line is crossed</summary>
    </key>
    <key name="wrap-weeks" type="b">
      <default>true</default>
      <summary>Whether a long roster is wrapped by weeks</summary>
    </key>
    <key name="count-grades" type="b">
      <default>true</default>
      <summary>Whether those at work are counted by grade</summary>
    </key>
    <key name="show-steps" type="b">
      <default>false</default>
      <summary>Whether a roster has steps and hints</summary>
    </key>
    <key name="generate-columns" type="i">
      <default>15</default>
      <summary>The columns of a generated nonogram</summary>
    </key>
    <key name="generate-rows" type="i">
      <default>15</default>
      <summary>The rows of a generated nonogram</summary>
    </key>
    <key name="generate-colours" type="i">
      <default>1</default>
      <summary>The colours of a generated nonogram</summary>
    </key>
    <key name="generate-level" type="i">
      <default>0</default>
      <summary>The level of a generated nonogram, from 0 for easy</summary>
    </key>
    <key name="lessons-done" type="as">
      <default>[]</default>
      <summary>The lessons of the course that are finished</summary>
    </key>
    <key name="imported" type="b">
      <default>false</default>
      <summary>Whether the file preferences.ini has been taken over</summary>
    </key>
  </schema>
</schemalist>
