# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL04
version: "02"
title: Methane emissions avoided from dumping waste at a solid waste disposal site
issuer: UNFCCC
provenance: unverified
provenance_note: >-
  The text of 2007 was not available. Its differences from version 06.0.1 were not checked against the
  source. Its sludges and bulk waste are as under that version.

equations:
  "1": >-
    BE_CH4_SWDS = phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF * sum(x, sum(j, W_jx * DOC_j
    * exp(-k_j * (y - x)) * (1 - exp(-k_j))))

inputs:
  climate: {equation: "1"}
  phi: {equation: "1", default: 0.9}
  oxidising_cover:
    description: Whether the site is covered with soil, compost or another material that oxidises methane
    kind: boolean

parameters:
  OX:
    equation: "1"
    cases:
      covered: {value: 0.1}
      other: {value: 0}
  F: {equation: "1"}
  DOC_f: {equation: "1", value: 0.5}
  DOC_j: {equation: "1"}
  k_j: {equation: "1"}
  MCF: {equation: "1"}
