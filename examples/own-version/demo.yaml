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
  "3": {formula: ER_forecast = (1 - OX) * V_collected * D_CH4 * DE_flare * GWP_CH4, note: For a forecast.}

terms:
  ER: {description: Emission reductions, unit: tCO2e}
  MD: {description: Methane destroyed, unit: tCH4}
  Q_flare: {description: Methane sent to flares while they burn, unit: tCH4, section: Monitoring}
  Q_engine: {description: Methane sent to engines while they run, unit: tCH4, section: Monitoring}
  ER_forecast: {description: Emission reductions that are expected, unit: tCO2e}
  V_collected: {description: Methane that is expected to be collected, unit: Nm3, section: Forecast}

inputs:
  PE: {description: Project emissions, kind: amount, unit: tCO2e, section: Monitoring}

parameters:
  OX: {description: Share that the cover would have oxidised, unit: fraction, value: 0.1, section: Defaults}
  DE_flare: {description: Destruction efficiency of a flare, unit: fraction, value: 0.98, section: Defaults}
  D_CH4: {description: Density of methane, unit: tCH4/Nm3, value: 0.000716, section: Defaults}

conditions:
  not_required: {text: No law requires the gas to be destroyed., section: Eligibility}
