<?xml version="1.0" encoding="UTF-8"?>
<!-- Outside /org/hence/Hence, where the window would load the style sheet as its own. -->
<gresources>
  <gresource prefix="/org/hence/web">
    <file>album.js</file>
    <file>board.js</file>
    <file>dom.js</file>
    <file>exercise.js</file>
    <file>lesson.js</file>
    <file>main.js</file>
    <file>page.css</file>
    <file>pens.js</file>
    <file>progress.js</file>
    <file>puzzle.js</file>
    <file>screens.js</file>
    <file>stage.js</file>
    <file>stop.js</file>
  </gresource>
</gresources>
