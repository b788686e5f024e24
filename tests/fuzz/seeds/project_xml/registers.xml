<?xml version="1.0" encoding="UTF-8"?>
<lutc-project version="1" chip="hx8717">
  <setting name="vcom" value="-2 V"/>
  <setting name="vcom_source" value="register"/>
  <setting name="vspl_supply" value="internal"/>
  <setting name="source_supply" value="internal"/>
  <setting name="gate_supply" value="internal"/>
  <setting name="rate" value="75 Hz"/>
  <setting name="dynamic_rate" value="off"/>
  <band name="cold" low="0 C" high="10 C"/>
  <master>
    <setting name="vgh" value="17 V"/>
    <setting name="vspl_supply" value="internal"/>
    <setting name="source_supply" value="internal"/>
    <setting name="gate_supply" value="internal"/>
  </master>
  <slave/>
  <sequence name="init">
    <reset/>
    <send command="PWR" bytes="1"/>
    <send command="PLL"/>
    <send command="VENDOR_E9" data="0x01 0x02"/>
    <wait/>
    <delay time="1 ms"/>
    <read bytes="2"/>
  </sequence>
</lutc-project>
