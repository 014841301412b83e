# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: gas-stream
title: Methane by the gas-stream tool, for the versions that print no density
uses:
  devices: [raises_baseline]
  channels: [P_gas, T_logged, flow_actual, flow_mass, flow_normal, flow_number, state_logged]
  gap-substitution: [flow_a, flow_m, flow_n, share_used]
  moisture-basis: [bases_differ, flow_basis, flow_headed_wet, flow_is_dry, moisture]
replaces: [takes_water_off, V_normal, methane_flow, D_CH4]
provides: [D_CH4, gas_stream]

tools:
  gas_stream:
    ref: TOOL08@03
    rulings: [mass_from_gas_stream_tool]
    bind:
      option: gas_stream_option
      already_normal: given(flow_normal)
      V: flow_a
      V_n: flow_n
      M: flow_m
      v_CH4: share_used
      v_CO2: co2_fraction
      T: T_logged
      P: P_gas
      C_H2O: moisture

inputs:
  gas_stream_option:
    description: What is measured, and on which moisture basis
    per: devices
    kind: choice
    rulings: [mass_from_gas_stream_tool]
    options:
      A: Volume flow of a dry stream
      B: Volume flow wet, methane share dry
      C: Volume flow and methane share both wet
      D: Mass flow of a dry stream
      E: Mass flow wet, methane share dry
      F: Mass flow and methane share both wet
    cases:
      mass:
        when: given(flow_mass) and not given(flow_normal)
        cases:
          dry_share: {when: bases_differ, default: E, rulings: [moisture_basis]}
          one_basis: {when: otherwise, default: F}
      volume:
        when: otherwise
        cases:
          dry_share: {when: bases_differ, default: B, rulings: [moisture_basis]}
          dry_flow: {when: not bases_differ and flow_is_dry and state_logged, default: A, rulings: [moisture_basis]}
          one_basis: {when: otherwise, default: C}
  co2_fraction:
    description: Carbon dioxide's share of the gas by volume
    per: devices
    kind: rate
    unit: fraction
    range: "[0, 1]"
    value: 0
    note: Not measured, so it is counted as nitrogen.
    rulings: [mass_from_gas_stream_tool]

terms:
  D_CH4:
    description: Density of methane at normal conditions
    quantity: methane_density
    unit: tCH4/Nm3
    formula: gas_stream.rho_n / 1000 [kgCH4/tCH4]
    rulings: [mass_from_gas_stream_tool]
  takes_water_off:
    rulings: [moisture_basis]
    formula: >-
      ((given(gas_stream_option) and gas_stream_option in ("B", "E")) or (not given(gas_stream_option) and bases_differ))
      and (given(moisture) or not raises_baseline)
  V_normal:
    cases:
      mass:
        when: not given(flow_normal) and not given(flow_actual) and given(flow_mass)
        formula: flow_m / gas_stream.rho_wb_n
  methane_flow:
    rulings: [mass_from_gas_stream_tool]
    cases:
      no_flow: {when: not given(flow_number), needs: No column was taken as flow. Name it in columns.flow.}
      uncorrectable:
        when: given(flow_number) and not given(flow_normal) and given(flow_actual) and not state_logged
        needs: >-
          Its flow is in actual cubic metres, which need the channels temperature and pressure. If the meter reports
          normal cubic metres, set columns.flow.unit to Nm3/h.
      flow:
        when: otherwise
        cases:
          wrong_option:
            when: >-
              (given(flow_mass) and not given(flow_normal) and gas_stream_option in ("A", "B", "C"))
              or (not given(flow_mass) and gas_stream_option in ("D", "E", "F"))
            needs: Options A to C of gas_stream_option are for a volume flow, and D to F for a mass flow.
          fitting:
            when: otherwise
            cases:
              no_state:
                when: gas_stream_option not in ("C", "F") and not state_logged and not (given(flow_normal) and given(moisture))
                needs: >-
                  Under its gas_stream_option, a wet flow and a dry share of methane need the channels temperature and
                  pressure, or moisture. If the gas is dried before the meter, set flow_basis to dry.
              tool: {when: otherwise, formula: "gas_stream.F / 1000 [kgCH4/tCH4]"}

checks:
  saturation_lowers_baseline:
    code: missing
    severity: error
    term: gas_stream_option
    when: raises_baseline and gas_stream_option in ("B", "E") and not given(moisture)
    message: Taking its gas as saturated would lower the baseline. Give moisture, which is 0 if it was not measured.
    rulings: [against_the_project]
  option_contradicts_basis:
    code: invalid_value
    severity: error
    term: gas_stream_option
    when: gas_stream_option in ("C", "F") and bases_differ
    message: >-
      gas_stream_option {gas_stream_option} takes the share of methane as wet, but it is declared or headed as dry. Leave
      the option out, or set ch4_basis to wet.
    rulings: [moisture_basis]
  wet_flow_as_dry:
    term: gas_stream_option
    when: >-
      gas_stream_option in ("A", "D") and ((given(flow_basis) and flow_basis == "wet")
      or (not given(flow_basis) and device.has_readings and all(interval, flow_headed_wet == 1)))
    message: >-
      gas_stream_option {gas_stream_option} counts the gas as dry below 60 degC, as the tool allows, although its flow is
      declared or headed as wet. Option B would take the water off.
    rulings: [moisture_basis]

rulings:
  mass_from_gas_stream_tool:
    reading: >-
      A normal cubic metre of methane weighs 101325 x 16.04 / (8314 x 273.15) kg. Unless an option is named, it
      follows from the moisture basis of flow and share.
    reason: The text prints no density, and takes every mass from the gas-stream tool.
