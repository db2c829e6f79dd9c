<?xml version="1.0" encoding="UTF-8"?>
<Payment id="P-1042">
  <Debtor country="SE">Norrsken Tools AB</Debtor>
  <Creditor country="DE">Rhein &amp; Main Stahl GmbH</Creditor>
  <Line amount="8400.00">Steel sheet</Line>
  <Line amount="2150.50">Freight</Line>
  <Currency>EUR</Currency>
</Payment>
