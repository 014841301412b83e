format: 2
kind: programme
id: demo-registry
title: A made-up registry that keeps a buffer
provenance: primary

crediting: {decimals: 6, carry_deficit: true, formula: reductions * (1 - buffer)}

parameters:
  GWP_CH4: {description: Global warming potential of methane, unit: tCO2e/tCH4, value: 28, section: Rules}
  buffer: {description: Share of the reductions that is held back, unit: fraction, value: 0.05, section: Rules}
