# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: VMR0016
version: "1.0"
title: Flaring or use of landfill gas (Verra's revision of ACM0001)
issuer: Verra
provenance: secondary
provenance_note: >-
  Its own text was not available. By Verra's announcement it is ACM0001 v19 with other tools for additionality and
  electricity. Those (VT0010 and VT0011 for electricity) were not read, so BE_EC and PE_EC are given and there is no mode
  for additionality. The numbers of equations, paragraphs and tables are those of India's BM WA03.002.
numbered_as: BM-WA03.002@1.0
programme: vcs
extends: ACM0001@19

additionality: By Verra's own tools, which Flaretrace does not evaluate. There is no leakage to count.

rulings:
  electricity_is_supplied:
    reading: The emissions from electricity, used or displaced, are given, and never worked out.
    reason: Verra's tools for them are known to differ from the CDM's.
