<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-01-01" time="12:00:00">
  <Units>
    <Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="milliBars"/>
  </Units>
  <Alignments>
    <Alignment name="Works road" staStart="0" length="360">
      <CoordGeom>
        <Line length="90">
          <Start>6204060.0000 512020.0000</Start>
          <End>6204044.3717 512108.6327</End>
        </Line>
        <Spiral spiType="clothoid" rot="ccw" radiusStart="INF" radiusEnd="120" length="40">
          <Start>6204044.3717 512108.6327</Start>
          <PI>6204039.7343 512134.9326</PI>
          <End>6204039.6291 512148.3008</End>
        </Spiral>
        <Curve rot="ccw" radius="120" length="90">
          <Start>6204039.6291 512148.3008</Start>
          <Center>6204159.6254 512149.2448</Center>
          <End>6204071.1820 512230.3482</End>
        </Curve>
        <Spiral spiType="clothoid" rot="ccw" radiusStart="120" radiusEnd="INF" length="40">
          <Start>6204071.1820 512230.3482</Start>
          <PI>6204080.2174 512240.2013</PI>
          <End>6204101.2819 512256.6171</End>
        </Spiral>
        <Line length="100">
          <Start>6204101.2819 512256.6171</Start>
          <End>6204180.1586 512318.0863</End>
        </Line>
      </CoordGeom>
    </Alignment>
  </Alignments>
</LandXML>
