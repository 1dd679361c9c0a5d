<?xml version="1.0" encoding="UTF-8"?>
<schedule format="1" zone="America/New_York" latitude="42.4" longitude="-71.1">
  <period start="Open" stop="Close" time="09:30" end="17:00" days="tue wed thu fri sat sun" id="hours"/>
  <entry sequence="MainShow" time="10:00" repeat="minutes" every="20" days="tue wed thu fri sat sun" end="16:40" grace="2" id="shows"/>
  <programme name="Late opening" id="late">
    <on days="fri" nth="1"/>
    <period start="Open" stop="Close" time="09:30" end="21:00" id="late-hours"/>
    <entry sequence="MainShow" time="10:00" repeat="minutes" every="20" end="20:40" grace="2" id="late-shows"/>
  </programme>
  <closed between="12-25 12-25" note="Christmas Day"/>
</schedule>
