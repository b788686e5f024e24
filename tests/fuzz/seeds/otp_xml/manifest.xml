<otp-manifest version="1" chip="ssd1680" size="5832" erased="0x00" fnv1a64="0x0">
  <crc32 value="0"/>
  <crc16 value="0" poly="0x1021" length="5852" fill="0xFF"/>
  <display-options bytes="00 01 00 00 00 40 01 02 03 04"/>
  <user-id bytes="41 43 4D 45 00 00 00 00 00 00"/>
  <vcom bytes="30"/>
  <panel name="p" low="0 C" high="50 C" current="3 mA" overhead="60 ms" frame-stretch="1.01"/>
  <ink><setting name="gamma" value="1.2"/></ink>
  <slot number="0" waveform="w" band="b" low="0 C" high="0 C" mode="2" rows="targets" rate="50 Hz" time-budget="3 s">
    <row number="0" name="black"/>
    <setting name="gates" value="250"/>
    <waiver rule="band-unreachable" reason="r"/>
  </slot>
  <seal crc32="0"/>
</otp-manifest>
