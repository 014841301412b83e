# yaml-language-server: $schema=../schema.json
format: 2
kind: programme
id: vcs
title: Verified Carbon Standard
issuer: Verra
provenance: secondary
provenance_note: Read in Verra project documents, not in the standard.
extends: whole-tonnes
parameters:
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    value: 28
    section: GWP_CH4
    rulings: [gwp_under_vcs]
rulings:
  gwp_under_vcs:
    reading: The global warming potential of methane is 28 in every year.
    reason: It is the value that registered Verra landfill projects apply in their documents.
