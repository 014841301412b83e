# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: devices
title: A landfill's devices, and what a request may give for each
provides:
  [flares, open_flares, enclosed_flares, engines, heat_equipment, gas_outlets, main_meters, existing_systems, gas_users,
   metered_devices, line_meter, line, on_shared_meter, takes_share, from_readings, raises_baseline]

sets:
  flares: {of: devices, types: [open_flare, enclosed_flare]}
  open_flares: {of: devices, types: [open_flare]}
  enclosed_flares: {of: devices, types: [enclosed_flare]}
  engines: {of: devices, types: [engine]}
  heat_equipment: {of: devices, types: [boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln]}
  gas_outlets: {of: devices, types: [gas_network, pipeline, trucks]}
  main_meters: {of: devices, types: [main_meter]}
  existing_systems: {of: devices, types: [existing_system]}
  gas_users: {of: devices, where: 'device.type not in ("main_meter", "existing_system", "export_meter", "import_meter", "analyser")'}
  metered_devices: {of: devices, where: 'device.type not in ("export_meter", "import_meter", "analyser")'}
  # A line is a meter with the devices that it serves. A device with its own meter is a line of one.
  line_meter: {of: devices, linked: serving}
  line: {of: devices, linked: alongside}

inputs:
  # The part device-totals works this and methane out, where a request does not give them.
  ch4_fraction:
    description: Methane's share of the device's gas, by volume
    per: devices
    kind: rate
    unit: fraction
    range: "[0, 1]"
  meter_installed:
    description: The day on which the device's flow meter, or the analyser, was installed
    per: devices
    kind: date
    rulings: [gaps_earn_nothing]

parameters:
  GWP_CH4:
    description: Global warming potential of methane
    quantity: gwp
    unit: tCO2e/tCH4
    range: (0, 200]
    from_programme: GWP_CH4

terms:
  methane:
    description: Methane sent through the device
    per: devices
    unit: tCH4
    supply: amount
  on_shared_meter: {description: Whether the device shares a meter, per: devices, formula: count(line) > 1, rulings: [interval_by_interval]}
  takes_share:
    description: Whether the device's gas is a share of what a shared meter shows
    per: devices
    formula: on_shared_meter and device.type != "main_meter"
    rulings: [interval_by_interval]
  from_readings:
    description: Whether the device's gas comes from readings
    per: devices
    formula: device.has_readings or on_shared_meter
    rulings: [interval_by_interval]
  raises_baseline:
    description: Whether more gas at this meter means fewer credits
    per: devices
    formula: device.type == "existing_system"
    rulings: [against_the_project]

rulings:
  sum_over_devices:
    reading: Where gas is metered by device, each device's volume is multiplied by its own methane share, and then summed.
    reason: One site-wide average would move methane from one use to another.
  plausibility:
    reading: >-
      Figures that physics or practice all but rule out are reported, and used as given. A tonne of methane holds
      about 14 MWh, or 0.0504 TJ, and an engine turns 15 to 48 % of that into net electricity. At least 80 % of the
      captured gas is expected at the site's uses. These bounds are Flaretrace's.
    reason: The usual cause is a wrong unit, which can multiply the credits by a thousand.
  interval_by_interval:
    reading: Flow is multiplied by the share of methane in each interval, and then summed. The share reported is flow-weighted.
    reason: The product of two averages is not the methane that flowed.
  gaps_earn_nothing:
    reading: An interval that lacks flow or share, or that precedes the meter's installation, earns nothing.
    reason: The CDM has sent back reports that filled outages with averages, or that had flow before there was a meter.
  against_the_project:
    reading: >-
      Where a higher reading means fewer credits, a gap takes the highest rate recorded in its calendar year, or its
      own flow at the highest share if that is more. Across a gap or a jump in a running total of normal cubic metres or of
      electricity, it takes no less than the total rose.
    reason: Counting such a gap as nothing would raise the credits.
