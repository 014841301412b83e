# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: moisture-basis
title: A volume of wet gas with a share of methane that was measured dry
uses:
  devices: [raises_baseline]
  channels: [P_gas, P_mean, T_logged, T_mean, state_logged]
  site-analyser: [borrows_share, share_sources]
  gap-substitution: [share_used]
provides: [flow_headed_wet, flow_is_dry, bases_differ, takes_water_off, wet_share, dry_part]

tools:
  dry_logged: {ref: DRY-GAS@1, rulings: [moisture_basis], bind: {T: T_logged, P: P_gas, C_H2O: moisture}}
  dry_total: {ref: DRY-GAS@1, rulings: [moisture_basis], bind: {T: T_mean, P: P_mean, C_H2O: moisture}}

inputs:
  flow_basis:
    description: Whether the volume is that of the wet gas or of the dry gas
    per: devices
    kind: choice
    options: {wet: With its water vapour, dry: Without it}
    rulings: [moisture_basis]
  ch4_basis:
    description: Whether the share of methane is that of the wet gas or of the dry gas
    per: devices
    kind: choice
    options: {wet: With its water vapour, dry: Without it}
    rulings: [moisture_basis]
  moisture: {description: Measured water in the dry gas, per: devices, kind: rate, unit: mg/Nm3, rulings: [moisture_basis]}

terms:
  flow_headed_dry: {description: 1 if the flow's header says dry, per: interval, channel: flow, mark: dry, unit: "1"}
  flow_headed_wet: {description: 1 if the flow's header says wet, per: interval, channel: flow, mark: wet, unit: "1"}
  ch4_headed_dry: {description: 1 if the share's header says dry, per: interval, channel: ch4, mark: dry, unit: "1"}
  flow_is_dry:
    description: Whether the volume is known to be that of the dry gas
    per: devices
    rulings: [moisture_basis]
    formula: >-
      (given(flow_basis) and flow_basis == "dry")
      or (not given(flow_basis) and device.has_readings and all(interval, flow_headed_dry > flow_headed_wet))
  analyser_is_dry:
    description: Whether the device's own analyser measures the dry gas
    per: devices
    rulings: [moisture_basis]
    formula: >-
      (given(ch4_basis) and ch4_basis == "dry")
      or (not given(ch4_basis) and device.has_readings and all(interval, ch4_headed_dry == 1))
  bases_differ:
    description: Whether the share of methane is that of the dry gas, and the volume is not
    per: devices
    rulings: [moisture_basis]
    formula: (analyser_is_dry or (given(share_sources) and borrows_share and any(share_sources, analyser_is_dry))) and not flow_is_dry
  takes_water_off:
    description: Whether water vapour is taken off the device's gas
    per: devices
    formula: bases_differ and (given(moisture) or not raises_baseline)
    rulings: [moisture_basis]

  wet_share:
    description: Methane's share of the gas that the meter measures
    per: interval
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      as_measured: {when: not takes_water_off, formula: share_used}
      converted: {when: takes_water_off and (given(moisture) or state_logged), formula: share_used * dry_logged.dry_share, rulings: [moisture_basis]}
      unknown:
        when: otherwise
        needs: >-
          Its share of methane is on a dry basis, and its flow is taken as wet. Log temperature and pressure, or give
          moisture, or set flow_basis to dry if the gas is dried before the meter.
  dry_part:
    description: Share of the total volume that the share of methane applies to
    per: devices
    unit: fraction
    rulings: [moisture_basis]
    cases:
      converted: {when: takes_water_off, formula: dry_total.dry_share}
      as_measured: {when: otherwise, value: 1}

checks:
  water_taken_off:
    term: takes_water_off
    severity: info
    when: takes_water_off
    message: Its share of methane is that of the dry gas, so the water vapour is taken off its volume.
    rulings: [moisture_basis]

rulings:
  moisture_basis:
    reading: >-
      Volume and share are taken as wet, unless a header, flow_basis or ch4_basis says otherwise. With a dry share and
      a wet volume the water is taken off: as measured, or else at saturation.
    reason: The texts ask for both on one basis. At 56 degC, a sixth of saturated gas is water.
