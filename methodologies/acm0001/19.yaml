# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: ACM0001
version: "19"
title: Flaring or use of landfill gas
issuer: UNFCCC
provenance: secondary
provenance_note: >-
  Its own text was not available. It is taken from BM WA03.002, which declares itself an adoption of it, so the numbers
  of equations, paragraphs and tables are those of India's text.
numbered_as: BM-WA03.002@1.0
in_force_from: 2019-06-14
programme: cdm
extends: BM-WA03.002@1.0
replaces: [gas_stream, GWP_CH4]

tools:
  fuel: {known_as: null}
  electricity: {known_as: null}
  flaring: {known_as: null}
  gas_stream: {known_as: null}
  boiler_defaults: {known_as: null}
  freight: {known_as: null}
  decay: {known_as: null}
  decay_prior: {known_as: null}
  combined: {known_as: null}
  positive_list: {known_as: null}

parameters:
  GWP_CH4: {monitoring: null}

checks:
  later_tool_stands_in:
    message: Version 02.2 of the combined tool stands in for the later one that this methodology knew, which was not available.

rulings:
  tools_as_cdm:
    reading: The tools are the CDM's, in the versions that this catalogue has.
    reason: The methodology calls for their latest versions, whose texts were not available.
