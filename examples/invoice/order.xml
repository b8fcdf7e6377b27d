<?xml version="1.0" encoding="UTF-8"?>
<invoice number="2026-0417" date="2026-11-02" due="2026-12-02" currency="EUR" reference="PO 88213">
  <seller name="Example Printworks Ltd" vat="IE0000000X" iban="IE00 EXMP 0000 0000 0000 00" mail="accounts@example.com">
    <address>1 Sample Quay</address>
    <address>Dublin D00 X000</address>
  </seller>
  <buyer name="Placeholder Books GmbH">
    <address>Accounts payable</address>
    <address>Musterstraße 12</address>
    <address>10000 Berlin</address>
    <address>Germany</address>
  </buyer>
  <line quantity="312" unit="pages" price="4.20" tax="23">
    <name>Typesetting</name>
    <note>Spring list, two columns, with index and two rounds of corrections</note>
  </line>
  <line quantity="1500" unit="copies" price="3.85" tax="9">
    <name>Printing and binding</name>
    <note>170 × 240 mm on 100 g uncoated paper, sewn, with a cover of 300 g board</note>
  </line>
  <line quantity="6" unit="hours" price="85.00" tax="23">
    <name>Cover design</name>
    <note>Three drafts and the final artwork</note>
  </line>
  <line quantity="24" unit="images" price="12.50" tax="23">
    <name>Colour correction</name>
    <note>With contract proofs</note>
  </line>
  <line quantity="2" unit="pallets" price="140.00" tax="23">
    <name>Delivery</name>
    <note>To the warehouse, on 28 October</note>
  </line>
</invoice>
