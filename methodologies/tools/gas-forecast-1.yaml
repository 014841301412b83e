# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: GAS-FORECAST
version: "1"
title: Landfill methane by single-phase first-order decay
issuer: Flaretrace
provenance: secondary
provenance_note: Not a CDM tool. It applies AM0002's decay equation to any landfill.
programme: cdm

terms:
  CH4_generated: {description: Methane that the landfill generates, unit: Nm3, equation: u4, document: AM0002@03}

inputs:
  waste: {description: Waste laid down in each year since the site opened, unit: t, kind: amount, per: deposit_years}
  k: {description: Decay rate of the waste, unit: 1/yr, kind: rate}
  L0: {description: Methane that a tonne of waste yields over its life, unit: Nm3/t, kind: rate}
  collection_efficiency: {description: Share of the generated gas that is expected to be captured, unit: fraction, kind: rate}

sets:
  deposit_years: {description: Year in which the waste was laid down, years: from_period_start, keys_of: [waste]}
