<?xml version="1.0" encoding="UTF-8"?>
<lutc-project version="1" unconfirmed="that rate code 4 plays 100 Hz comes from a sibling's datasheet, not the ssd1680's" chip="ssd1680">
  <setting name="end" value="normal"/>
  <waveform name="pinned">
    <setting name="rate" value="50 Hz"/>
    <rows>
      <column name="lut0"/>
      <column name="lut1"/>
      <column name="lut2"/>
      <column name="lut3"/>
      <group number="0">
        <phase label="A" frames="12" levels="VSL VSH1 VSS VSS"/>
        <phase label="D" frames="0" levels="VSH2 VSS VSS VSS"/>
      </group>
      <group number="3" count="2">
        <setting name="rate" value="100 Hz"/>
        <repeat count="3">
          <phase label="C" frames="2" levels="VSH1 VSL VSS VSS"/>
          <phase label="D" frames="2" levels="VSH1 VSL VSS VSS"/>
        </repeat>
      </group>
    </rows>
  </waveform>
</lutc-project>
