# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: channels
title: A logger's channels, and the conditions at which its gas is measured
provides:
  [flow_normal, flow_actual, flow_mass, flow_number, flow_across, ch4_logged, T_logged, P_absolute, flame, T_exhaust,
   T_exhaust_peak, T_flame, exhaust_o2, operating, flow_step, ch4_step, P_gas, state_logged, site_to_normal, to_normal]

inputs:
  ambient_pressure:
    description: Air pressure at the site, which a gauge pressure is added to
    per: devices
    kind: rate
    unit: Pa
    range: "[50000, 110000]"
    needs: At sea level it is "101.325 kPa". It falls by about 1.1 kPa for each 100 m of altitude.
    rulings: [normal_conditions]
  T_site:
    description: Mean temperature of the gas at the meters
    key: temperature
    quantity: temperature
    kind: rate
    unit: K
    range: "[233.15, 423.15]"
    needs: A volume in actual cubic metres needs it. If the meter reports normal ones, write Nm3.
    rulings: [normal_conditions]
  P_site:
    description: Mean absolute pressure of the gas at the meters
    key: pressure
    quantity: pressure
    kind: rate
    unit: Pa
    range: "[50000, 1000000]"
    needs: A volume in actual cubic metres needs it. Add the air's pressure to a gauge pressure.
    rulings: [normal_conditions]
  T_mean:
    description: Mean temperature of the gas at the device's meter
    key: temperature
    per: devices
    kind: rate
    unit: K
    range: "[233.15, 423.15]"
    rulings: [normal_conditions]
    cases:
      site: {when: given(T_site), formula: T_site}
      absent: {when: otherwise, needs: "Actual cubic metres need it, and so does a wet volume with a dry share of methane."}
  P_mean:
    description: Mean absolute pressure of the gas at the device's meter
    key: pressure
    per: devices
    kind: rate
    unit: Pa
    range: "[50000, 1000000]"
    rulings: [normal_conditions]
    cases:
      site: {when: given(P_site), formula: P_site}
      absent: {when: otherwise, needs: Add the air's pressure to a gauge pressure.}

parameters:
  frozen_after: {description: How long a reading may stand still before it is reported, unit: h, value: 12, rulings: [frozen_sensors]}

terms:
  # Each range is a verifier's check: a reading outside it is reported, and counts as missing.
  flow_normal: {description: Logged flow at normal conditions, per: interval, channel: flow, unit: Nm3/h, range: "[0, 50000]"}
  flow_actual: {description: Logged flow at the gas's own conditions, per: interval, channel: flow, unit: m3/h, range: "[0, 50000]"}
  flow_mass: {description: Logged mass flow, per: interval, channel: flow, unit: kg/h, range: "[0, 50000]"}
  flow_number: {description: "Logged flow, whatever its unit", per: interval, channel: flow, read: number, unit: "1", range: "[0, 50000]"}
  flow_across: {description: Mean flow by the running total where it has a gap or a jump, per: interval, channel: flow, read: across, unit: Nm3/h, range: "[0, 50000]"}
  # An analyser that is off reads 0.
  ch4_logged: {description: Logged share of methane, per: interval, channel: ch4, unit: fraction, range: "(0, 1]"}
  T_logged: {description: Logged temperature of the gas, per: interval, channel: temperature, unit: K, range: "[233.15, 423.15]"}
  P_absolute: {description: Logged absolute pressure, per: interval, channel: pressure, unit: Pa, range: "[50000, 1000000]"}
  P_gauge: {description: Logged gauge pressure, per: interval, channel: pressure, unit: Pag, range: "[-40000, 900000]"}
  flame: {description: Flame detector, per: interval, channel: flame, unit: "1", range: "[0, 1]"}
  T_exhaust: {description: Temperature of the exhaust, per: interval, channel: exhaust_temperature, unit: degC, range: "[-50, 1700]"}
  T_exhaust_peak: {description: Highest of the exhaust's temperatures where an interval has several, per: interval, channel: exhaust_temperature, read: highest, unit: degC, range: "[-50, inf)"}
  T_flame: {description: Temperature at the flame, per: interval, channel: flame_temperature, unit: degC, range: "[-50, 1700]"}
  exhaust_o2: {description: Oxygen in the exhaust, per: interval, channel: exhaust_o2, unit: fraction, range: "[0, 0.25]"}
  operating: {description: Operating flag, per: interval, channel: operating, unit: "1", range: "[0, 1]"}
  flow_step: {description: Length of a reading of the flow, per: interval, channel: flow, read: step, unit: h}
  ch4_step: {description: Length of a reading of the methane share, per: interval, channel: ch4, read: step, unit: h}
  P_gas:
    description: Absolute pressure of the gas
    per: interval
    unit: Pa
    rulings: [normal_conditions]
    cases:
      gauge: {when: given(P_gauge), formula: "P_gauge * 1 [Pa/Pag] + ambient_pressure"}
      absolute: {when: otherwise, formula: P_absolute}
  state_logged:
    description: Whether the gas's temperature and pressure are logged
    per: devices
    formula: given(T_logged) and (given(P_absolute) or given(P_gauge))
    rulings: [normal_conditions]
  site_to_normal:
    description: Normal cubic metres in an actual one
    unit: Nm3/m3
    formula: 273.15 [K] / T_site * P_site / 101325 [Pa*m3/Nm3]
    rulings: [normal_conditions]
  to_normal:
    description: Normal cubic metres in an actual one at the device's meter
    per: devices
    unit: Nm3/m3
    formula: 273.15 [K] / T_mean * P_mean / 101325 [Pa*m3/Nm3]
    rulings: [normal_conditions]

rulings:
  normal_conditions:
    reading: >-
      An actual flow is brought to 0 degC and 101.325 kPa by the ideal gas law. A flow in normal cubic metres is never
      corrected again. A gauge pressure needs the site's air pressure.
    reason: The density of methane holds at those conditions. Taking sea-level pressure would overstate a high site's gas.
  frozen_sensors:
    reading: A reading that does not change for 12 hours, and in three rows or more, while gas flows is reported, and still counted.
    reason: Landfill gas varies within a day, but a steady reading does not prove a fault.
