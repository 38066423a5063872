<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ballpoint">
    <comment>Ballpoint drawing</comment>
    <sub-class-of type="application/json"/>
    <icon name="ballpoint"/>
    <glob pattern="*.ballpoint"/>
  </mime-type>
</mime-info>
