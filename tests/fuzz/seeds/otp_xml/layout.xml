<otp-layout version="1" chip="hx8717" size="600" erased="0xFF" made-up="true">
  <constant offset="0" bytes="A5"/>
  <register offset="1" command="PWR" length="6" unit="master"/>
  <table offset="16" waveform="full" band="room"/>
  <crc offset="590" from="0" length="590" width="32" poly="0x04C11DB7" reflect="true" order="low-first"/>
</otp-layout>
