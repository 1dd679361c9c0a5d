<?xml version="1.0" encoding="UTF-8"?>
<schedule format="1" zone="Europe/London">
  <period start="Open" stop="Close" time="09:30" end="17:15" days="tue wed thu fri sat sun" id="hours"/>
  <entry sequence="Film" time="10:00" repeat="minutes" every="20" days="tue wed thu fri sat sun" end="17:00" grace="2" id="films"/>
  <programme name="Late opening" id="late">
    <on days="fri" nth="1"/>
    <period start="Open" stop="Close" time="09:30" end="21:00" id="late-hours"/>
    <entry sequence="Film" time="10:00" repeat="minutes" every="20" end="20:40" grace="2" id="late-films"/>
  </programme>
  <closed between="12-24 12-26" note="Christmas"/>
</schedule>
