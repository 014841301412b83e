# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: site-hours
title: Working hours beside gas that is given as the site's totals
uses:
  devices: [engines, heat_equipment]
provides: [engine_share, boiler_share]

inputs:
  engine_hours:
    description: Hours in which the power plant worked, if its gas is given as the site's total
    kind: amount
    unit: h
    instead_of: [engines]
    rulings: [hours_of_site_totals]
  engine_gas_hours:
    description: Hours in which the gas of that total flowed to the power plant
    kind: amount
    unit: h
    instead_of: [engines]
    formula: period.days * 24 [h]
    rulings: [hours_of_site_totals]
  boiler_hours:
    description: Hours in which the boiler worked, if its gas is given as the site's total
    kind: amount
    unit: h
    instead_of: [heat_equipment]
    rulings: [hours_of_site_totals]
  boiler_gas_hours:
    description: Hours in which the gas of that total flowed to the boiler
    kind: amount
    unit: h
    instead_of: [heat_equipment]
    formula: period.days * 24 [h]
    rulings: [hours_of_site_totals]

terms:
  engine_share:
    description: Share of the power plant's gas that came while it worked
    unit: fraction
    monthly: true
    rulings: [hours_of_site_totals]
    cases:
      flowing: {when: engine_gas_hours > 0, formula: "min(1, engine_hours / engine_gas_hours)"}
      idle: {when: otherwise, value: 0}
  boiler_share:
    description: Share of the boiler's gas that came while it worked
    unit: fraction
    monthly: true
    rulings: [hours_of_site_totals]
    cases:
      flowing: {when: boiler_gas_hours > 0, formula: "min(1, boiler_hours / boiler_gas_hours)"}
      idle: {when: otherwise, value: 0}

checks:
  too_many_engine_hours:
    code: out_of_range
    severity: error
    term: engine_hours
    monthly: true
    when: engine_hours > period.days * 24 [h] + 1 [h]
    message: engine_hours is {engine_hours}, which is more than those days have. Describe several units as devices.
    rulings: [hours_of_site_totals]
  engine_total_while_stopped:
    code: gas_while_stopped
    term: engine_hours
    when: engine_hours < engine_gas_hours
    message: >-
      The power plant worked for {engine_hours} of the {engine_gas_hours} in which its gas is taken to have flowed, so only
      that share of the gas earns. If gas flowed in fewer hours, give engine_gas_hours.
    rulings: [hours_of_site_totals]
  too_many_boiler_hours:
    code: out_of_range
    severity: error
    term: boiler_hours
    monthly: true
    when: boiler_hours > period.days * 24 [h] + 1 [h]
    message: boiler_hours is {boiler_hours}, which is more than those days have. Describe several units as devices.
    rulings: [hours_of_site_totals]
  boiler_total_while_stopped:
    code: gas_while_stopped
    term: boiler_hours
    when: boiler_hours < boiler_gas_hours
    message: >-
      The boiler worked for {boiler_hours} of the {boiler_gas_hours} in which its gas is taken to have flowed, so only
      that share of the gas earns. If gas flowed in fewer hours, give boiler_gas_hours.
    rulings: [hours_of_site_totals]

rulings:
  hours_of_site_totals:
    reading: >-
      The site's total for the power plant or the boiler is taken to count only its working hours. If those are given, it
      counts by their share of the hours in which the gas flowed, which are all the period's unless they are given too.
    reason: The text has those hours monitored, and credits no gas outside them. A total cannot show when its gas flowed.
