format: 2
kind: methodology
id: DEMO
version: "01"
title: A made-up protocol for flares and engines
provenance: primary
programme: vcs

equations:
  "1": ER = (1 - OX) * MD * GWP_CH4 - PE
  "2": MD = Q_flare * DE_flare + Q_engine

terms:
  ER: {description: Emission reductions, unit: tCO2e}
  MD: {description: Methane destroyed, unit: tCH4}
  Q_flare: {description: Methane sent to flares while they burn, unit: tCH4, section: Monitoring}
  Q_engine: {description: Methane sent to engines while they run, unit: tCH4, section: Monitoring}
inputs:
  PE: {description: Project emissions, kind: amount, unit: tCO2e, section: Monitoring}
parameters:
  OX: {description: Share that the cover would have oxidised, unit: fraction, value: 0.1, section: Defaults}
  DE_flare: {description: Destruction efficiency of a flare, unit: fraction, value: 0.98, section: Defaults}
  D_CH4: {description: Density of methane, unit: tCH4/Nm3, value: 0.000716, section: Defaults}
