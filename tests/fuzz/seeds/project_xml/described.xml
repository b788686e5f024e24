<?xml version="1.0" encoding="UTF-8"?>
<lutc-project version="1" chip="ssd1680">
  <panel name="acme-213">
    <setting name="resolution" value="122 x 250"/>
    <setting name="temperature" value="0 C .. 50 C"/>
    <setting name="current" value="3 mA"/>
    <setting name="rated_charge" value="20 mAs"/>
    <setting name="rated_time" value="3 s"/>
    <setting name="overhead" value="270 ms"/>
    <setting name="frame_stretch" value="1.006"/>
  </panel>
  <setting name="end" value="normal"/>
  <setting name="gates" value="250"/>
  <setting name="width" value="122"/>
  <setting name="time_budget" value="4 s"/>
  <waveform name="draw">
    <setting name="rate" value="50 Hz"/>
    <rows>
      <column name="black"/>
      <column name="white"/>
      <phase frames="15" levels="VSL VSH1"/>
      <phase frames="15" levels="VSH1 VSL"/>
    </rows>
  </waveform>
</lutc-project>
