# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: methane-destroyed
title: Gas and methane that devices burnt while they worked, from totals, months or readings
extends: [site, site-share]
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
replaces: [CH4_to_flares, CH4_to_engines, CH4_to_heat, CH4_captured]
provides:
  [CH4_flared, CH4_power, CH4_heat, CH4_supplied, CH4_captured, LFG_burnt, w_burnt, burners, methane_burnt, gas_given,
   EL_generated, EL_consumed, GWP_CH4]
show: [CH4_captured, uncredited_devices, gas_given]

# No output has an efficiency of destruction in it. That is each text's own.

sets:
  burners: {description: "The flares, engines and heat equipment among the devices", of: devices, where: credited}

inputs:
  time_alight:
    description: Share of the time in which the flare was burning the gas
    per: flares
    kind: rate
    unit: fraction
    range: "[0, 1]"
    rulings: [while_working]
  w_CH4:
    description: Methane's share of the landfill gas, by volume
    quantity: ch4_fraction
    kind: rate
    unit: fraction
    range: "[0, 1]"
    needs: It goes with the site's gas totals.
    rulings: [while_working]
  LFG_total:
    description: All landfill gas captured
    quantity: lfg_captured
    kind: amount
    unit: Nm3
    instead_of: [main_meters]
    rulings: [while_working]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_flare:
    description: Landfill gas sent to flares while they burn
    quantity: lfg_to_flares
    kind: amount
    unit: Nm3
    instead_of: [flares]
    rulings: [while_working]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_electricity:
    description: Landfill gas burnt to make electricity
    quantity: lfg_to_engines
    kind: amount
    unit: Nm3
    instead_of: [engines]
    rulings: [while_working]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_thermal:
    description: Landfill gas burnt to make heat
    quantity: lfg_to_boilers
    kind: amount
    unit: Nm3
    instead_of: [heat_equipment]
    rulings: [while_working]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_supplied:
    description: Landfill gas fed to a natural gas network, which must be given as a device
    quantity: lfg_to_network
    kind: amount
    unit: Nm3
    rulings: [while_working]
  EL_generated:
    description: Net electricity made from landfill gas
    quantity: electricity_generated
    kind: amount
    unit: MWh
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
  EL_consumed:
    description: Electricity that the project uses
    quantity: electricity_consumed
    kind: amount
    unit: MWh
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}

terms:
  CH4_flared:
    description: Methane sent to flares while they burn
    quantity: methane_sent_to_flares
    unit: tCH4
    supply: amount
    instead_of: [flares, LFG_flare]
    rulings: [while_working]
    cases:
      devices: {when: given(flares), formula: "sum(flares, methane_alight)"}
      volume: {when: not given(flares) and given(LFG_flare), formula: LFG_flare * w_CH4 * D_CH4}
      none: {when: otherwise, unclaimed: no flare is reported.}
  CH4_power:
    description: Methane burnt to make electricity
    quantity: methane_for_electricity
    unit: tCH4
    supply: amount
    instead_of: [engines, LFG_electricity]
    rulings: [while_working]
    cases:
      devices: {when: given(engines), formula: "sum(engines, methane_used)"}
      volume: {when: not given(engines) and given(LFG_electricity), formula: LFG_electricity * w_CH4 * D_CH4}
      none: {when: otherwise, unclaimed: no power plant is reported.}
  CH4_heat:
    description: Methane burnt to make heat
    quantity: methane_for_heat
    unit: tCH4
    supply: amount
    instead_of: [heat_equipment, LFG_thermal]
    rulings: [while_working]
    cases:
      devices: {when: given(heat_equipment), formula: "sum(heat_equipment, methane_used)"}
      volume: {when: not given(heat_equipment) and given(LFG_thermal), formula: LFG_thermal * w_CH4 * D_CH4}
      none: {when: otherwise, unclaimed: no heat equipment is reported.}
  CH4_supplied:
    description: Methane sent to a gas network, a pipeline or trucks while they took it
    quantity: methane_supplied
    unit: tCH4
    rulings: [while_working]
    cases:
      devices: {when: given(gas_outlets), formula: "sum(gas_outlets, methane_used)"}
      none: {when: otherwise, unclaimed: no gas supply is reported.}
  LFG_burnt:
    description: Landfill gas that flares, engines and heat equipment burnt. It goes with w_burnt
    unit: Nm3
    formula: sum(burners, gas_burnt) + flare_total + power_total + heat_total
    rulings: [while_working]
  w_burnt:
    description: Methane's share of LFG_burnt, weighted by flow
    unit: fraction
    monthly: true
    only_a_weight: true
    rulings: [sum_over_devices]
    cases:
      burnt: {when: "LFG_burnt > 0", formula: (CH4_flared + CH4_power + CH4_heat) / (LFG_burnt * D_CH4)}
      idle: {when: otherwise, formula: w_of_vintage, note: "A month without gas takes the vintage's share."}
  methane_burnt:
    description: Methane sent to the device while it burnt or worked
    per: burners
    unit: tCH4
    rulings: [while_working]
    cases:
      flare: {when: 'device.type in ("open_flare", "enclosed_flare")', formula: methane_alight}
      user: {when: otherwise, formula: methane_used}
  gas_given:
    description: Whether the request has any gas, as devices or as the site's totals
    formula: given(gas_users) or site_totals_given or given(CH4_flared) or given(CH4_power) or given(CH4_heat)
    rulings: [while_working]

  # The rest is private.
  w_of_vintage:
    description: Methane's share of all the gas that was burnt in the vintage
    unit: fraction
    formula: (CH4_flared + CH4_power + CH4_heat) / (max(LFG_burnt, 1e-9 [Nm3]) * D_CH4)
    note: It is 0 if no gas was burnt.
    rulings: [sum_over_devices]
  gas_burnt:
    description: Gas sent to the device while it burnt or worked
    per: burners
    unit: Nm3
    rulings: [while_working]
    cases:
      readings: {when: from_readings, formula: "line_share * sum(minute, line_gas * line_efficiency)"}
      mass: {when: not from_readings and given(methane), needs: "This version works from volumes. Give lfg_volume and ch4_fraction, in place of methane."}
      totals: {when: otherwise, formula: "lfg_volume * methane_burnt / max(methane, 1e-12 [tCH4])"}
  flare_total:
    description: The site's total of gas for flares
    unit: Nm3
    rulings: [while_working]
    cases:
      given: {when: given(LFG_flare), formula: LFG_flare}
      none: {when: otherwise, unclaimed: the site gives none.}
  power_total:
    description: The site's total of gas for engines
    unit: Nm3
    rulings: [while_working]
    cases:
      given: {when: given(LFG_electricity), formula: LFG_electricity}
      none: {when: otherwise, unclaimed: the site gives none.}
  heat_total:
    description: The site's total of gas for heat
    unit: Nm3
    rulings: [while_working]
    cases:
      given: {when: given(LFG_thermal), formula: LFG_thermal}
      none: {when: otherwise, unclaimed: the site gives none.}
  methane_alight:
    description: Methane sent to the flare while it burnt
    per: flares
    unit: tCH4
    rulings: [while_working]
    cases:
      readings: {when: from_readings, formula: "line_share * sum(minute, line_methane * line_efficiency)"}
      part_of_the_time: {when: not from_readings and given(time_alight), formula: methane * time_alight}
      whole:
        when: otherwise
        formula: methane
        finding: {code: flame_assumed, severity: info, message: "The flare is taken to have burnt throughout. If not, give time_alight."}
  flare_eta:
    description: 1 if the flare burnt in the minute, and else 0
    per: [flares, minute]
    unit: fraction
    report: hours
    rulings: [while_working, hot_exhaust]
    cases:
      alight: {when: alight or (not flame_logged and hot), value: 1, note: Alight}
      out: {when: otherwise, value: 0, note: Not shown to be alight}
  credited:
    description: Whether the device burns gas on the site
    per: devices
    formula: >-
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler", "air_heater", "glass_furnace", "continuous_kiln",
      "intermittent_kiln")
    rulings: [while_working]
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal)
    rulings: [sum_over_devices]
  CH4_to_flares: {cases: {totals: {when: otherwise, formula: CH4_flared}}}
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: CH4_power}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: CH4_heat}}}
  CH4_captured: {cases: {totals: {when: otherwise, formula: LFG_total * w_CH4 * D_CH4}}}

checks:
  no_gas:
    code: missing
    severity: error
    term: gas_given
    when: not gas_given and (mode == "ex_post" or feeds(w_burnt) or feeds(CH4_flared) or feeds(CH4_power) or feeds(CH4_heat))
    message: >-
      No gas is reported. Describe the flares, engines and heat equipment as devices, or give the site's totals, such as
      lfg_to_flares with ch4_fraction.
    rulings: [while_working]
  time_alight_with_readings:
    code: given_twice
    severity: error
    term: methane_alight
    when: from_readings and given(time_alight)
    message: time_alight is given, and so are the readings from which it would be worked out. Give one.
    rulings: [while_working]
  burner_not_counted:
    code: device_not_credited
    term: credited
    when: mode == "ex_post" and credited and not (feeds(LFG_burnt) or feeds(methane_alight) or feeds(methane_used))
    message: This version does not count gas sent to a device of type {device.type}, so it earns nothing.
    rulings: [uncredited_use]
  shared_meter_not_counted:
    code: invalid_value
    severity: error
    term: credited
    when: mode == "ex_post" and credited and takes_share and not (feeds(LFG_burnt) or feeds(methane_alight) or feeds(methane_used))
    message: This version does not count its gas, and a shared meter cannot tell that from the rest. Give it a meter of its own.
    rulings: [shared_meter]
  flare_total_not_counted:
    code: total_not_counted
    term: gas_given
    when: mode == "ex_post" and (given(CH4_flared) or given(LFG_flare)) and not (feeds(LFG_burnt) or feeds(CH4_flared))
    message: This version does not count the site's total for flares. If it credits flares, describe each as a device.
    rulings: [uncredited_use]
  power_total_not_counted:
    code: total_not_counted
    term: gas_given
    when: mode == "ex_post" and (given(CH4_power) or given(LFG_electricity)) and not (feeds(LFG_burnt) or feeds(CH4_power))
    message: This version does not count the site's total for engines. If it credits engines, describe each as a device.
    rulings: [uncredited_use]
  heat_total_not_counted:
    code: total_not_counted
    term: gas_given
    when: mode == "ex_post" and (given(CH4_heat) or given(LFG_thermal)) and not (feeds(LFG_burnt) or feeds(CH4_heat))
    message: This version does not count the site's total for heat. If it credits heat, describe each piece as a device.
    rulings: [uncredited_use]
  supply_as_total:
    code: not_an_input
    severity: error
    term: CH4_supplied
    when: given(LFG_supplied)
    message: Give the gas that is supplied as a device of type gas_network, pipeline or trucks, and leave lfg_to_network out.
    rulings: [while_working]
  volume_without_its_share:
    code: not_computable
    severity: error
    term: LFG_burnt
    when: feeds(LFG_burnt) and not feeds(w_burnt)
    message: >-
      The rules work from LFG_burnt without w_burnt, so the devices' own shares of methane would not count. Mend the
      rule file.
    rulings: [sum_over_devices]
  site_share_beside_devices:
    code: logged_share_not_used
    term: w_CH4
    when: >-
      mode == "ex_post" and given(burners) and not site_totals_given and not given(LFG_total) and feeds(w_CH4) and
      not feeds(site_share)
    message: >-
      The rules read the site's share of methane, {w_CH4}, although each device has its own. If they mean the share of
      the gas that was burnt, the rule file must map its symbol to w_burnt.
    rulings: [sum_over_devices]
  mass_without_volume:
    code: missing
    severity: error
    term: LFG_burnt
    when: given(CH4_flared) or given(CH4_power) or given(CH4_heat)
    message: This version works from volumes of gas. Give those with ch4_fraction, in place of the methane.
    rulings: [while_working]

rulings:
  while_working:
    reading: >-
      From readings, a flare's gas counts in the minutes in which it is shown to be alight, and other devices' gas in
      their working hours. A flare's total counts by its time_alight.
    reason: Gas that passes a device which is not burning it is not destroyed.
  hot_exhaust:
    reading: Without a flame detector, an exhaust above 500 degC shows that a flare is alight.
    reason: This is the CDM flaring tool's test, and stands in where a text names none.
