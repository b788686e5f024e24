<?xml version="1.0" encoding="UTF-8"?>
<lutc-project version="1" chip="ssd1680">
  <setting name="vsh1" value="15 V"/>
  <setting name="vsl" value="-15 V"/>
  <setting name="vcom" value="-1.2 V"/>
  <setting name="end" value="normal"/>
  <waveform name="full">
    <setting name="rate" value="50 Hz"/>
    <band name="cold" low="-10 C" high="12 C">
      <rows>
        <column name="black"/>
        <column name="white"/>
        <phase label="undo" frames="24" levels="VSL VSH1"/>
        <repeat count="3">
          <phase frames="5" levels="VSH1 VSH1"/>
          <phase frames="5" levels="VSL VSL"/>
        </repeat>
        <phase label="draw" frames="24" levels="VSH1 VSL"/>
        <phase frames="1" levels="VSS VSS"/>
      </rows>
    </band>
    <band name="room" low="12 C" high="55 C">
      <rows>
        <column name="black"/>
        <column name="white"/>
        <phase label="undo" frames="12" levels="VSL VSH1"/>
        <repeat count="2">
          <phase frames="5" levels="VSH1 VSH1"/>
          <phase frames="5" levels="VSL VSL"/>
        </repeat>
        <phase label="draw" frames="12" levels="VSH1 VSL"/>
        <phase frames="1" levels="VSS VSS"/>
      </rows>
    </band>
  </waveform>
</lutc-project>
