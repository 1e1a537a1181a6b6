<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <AS id="rack" routing="Cluster">
    <host id="head" speed="1Gf"/>
    <cabinet id="top" prefix="n" suffix="" radical="1-2" speed="1Gf" bw="1MBps" lat="1ms"/>
    <link id="wire" bandwidth="3Mbps" latency="4ms" sharing_policy="SPLITDUPLEX"/>
    <host_link id="head" up="wire_UP" down="wire_DOWN"/>
    <backbone id="spine" bandwidth="5Mbps" latency="16ms"/>
  </AS>
</platform>
