# yaml-language-server: $schema=schema.json
format: 1
kind: vocabulary
credit_unit: tCO2e
shared_device_units: true
words_outside_digest: true

# A folder that has its own definition of one of these keeps it. List here every name that is added to this file.
yielding:
  [month, annum, Mg, Gg, lb, short_ton, gCH4, MgCH4, ktCH4, GgCH4, MgCO2e, GgCO2e, tonnesCO2e, tonnesCH4, kNm3,
   m3N, mscf, mmscf, J, kJ, PJ, Wh, TWh, Btu, MMBtu, therm, kcal, Gcal, W, GW, MPa, days,
   temperature, pressure, analyser, working_hours, gas_hours, electricity, flow_basis, ch4_basis, destroyed_share,
   option_a_fallback, flame_temperature, flame_temperature_min, rated_flow,
   lbCH4, lbCO2e, short_tCO2e, ft3at20, rated_power, methane_volume]

# The only units that rule files and requests may use. Compound units join these with * and /.
# Mt and ton are left out, because some write them for a tonne and others for something else.
# Methane, CO2-equivalent and other mass are separate dimensions, and so are normal and actual volume.
units:
  fraction: {}
  percent: {times: "0.01", aliases: ["%"]}
  ppm: {times: "1e-6", aliases: [ppmv]}
  date: {dimension: calendar}
  yr: {aliases: [year], calendar: year} # a count of years, so that a decay rate times an age is a plain number
  annum: {of: yr, aliases: [a, y, years], calendar: year}
  month: {times: "1/12", of: yr, aliases: [months, mo], calendar: month}

  t: {dimension: mass, aliases: [tonne, tonnes]}
  kg: {times: "0.001", of: t}
  g: {times: "1e-6", of: t}
  kt: {times: "1000", of: t}
  mg: {times: "1e-9", of: t}
  Mg: {of: t}
  Gg: {times: "1000", of: t}
  lb: {times: "0.00045359237", of: t, aliases: [lbs]}
  short_ton: {times: "0.90718474", of: t, aliases: [short ton, short tons]}
  tCH4: {dimension: methane}
  tonnesCH4: {of: tCH4, aliases: [tonneCH4]}
  gCH4: {times: "1e-6", of: tCH4}
  MgCH4: {of: tCH4}
  ktCH4: {times: "1000", of: tCH4}
  GgCH4: {times: "1000", of: tCH4}
  lbCH4: {times: "0.00045359237", of: tCH4}
  kgCH4: {times: "0.001", of: tCH4}
  mgCH4: {times: "1e-9", of: tCH4}
  tCO2e: {dimension: carbon_dioxide, aliases: [tCO2, tCO2eq]}
  kgCO2e: {times: "0.001", of: tCO2e, aliases: [kgCO2]}
  gCO2e: {times: "1e-6", of: tCO2e, aliases: [gCO2]}
  ktCO2e: {times: "1000", of: tCO2e, aliases: [ktCO2]}
  tonnesCO2e: {of: tCO2e, aliases: [tonneCO2e, tonnesCO2, tonneCO2, tCO2-e, tCO2-eq]}
  MgCO2e: {of: tCO2e, aliases: [MgCO2]}
  GgCO2e: {times: "1000", of: tCO2e, aliases: [GgCO2]}
  lbCO2e: {times: "0.00045359237", of: tCO2e, aliases: [lbCO2]}
  short_tCO2e: {times: "0.90718474", of: tCO2e, aliases: [short tons CO2e]}
  kmol: {dimension: substance}

  Nm3: {dimension: normal_volume} # at 0 degC and 101.325 kPa
  Sm3at15: {times: "27315/28815", of: Nm3} # a standard cubic metre may be at 15 or 20 degC, so plain Sm3 is refused
  Sm3at20: {times: "27315/29315", of: Nm3}
  scf: {times: "0.026791125067617223", of: Nm3} # at 60 degF and 101.325 kPa: 0.028316846592 x 491.67 / 519.67
  ft3at20: {times: "302138540883/11451171875000", of: Nm3} # at 20 degC: 0.028316846592 x 273.15 / 293.15
  m3N: {of: Nm3, aliases: [m3n, m3(N), m3(n)]}
  kNm3: {times: "1000", of: Nm3}
  mscf: {times: "1000", of: scf, aliases: [Mscf, MSCF]}
  mmscf: {times: "1e6", of: scf, aliases: [MMscf, MMSCF]}
  m3: {dimension: volume}
  ft3: {times: "0.028316846592", of: m3}
  L: {times: "0.001", of: m3, aliases: [l, litre, litres]}
  m: {dimension: length}
  km: {times: "1000", of: m}

  GJ: {dimension: energy}
  MJ: {times: "0.001", of: GJ}
  TJ: {times: "1000", of: GJ}
  MWh: {times: "3.6", of: GJ}
  kWh: {times: "0.001", of: MWh}
  GWh: {times: "1000", of: MWh}
  Wh: {times: "1e-6", of: MWh}
  TWh: {times: "1e6", of: MWh}
  J: {times: "1e-9", of: GJ}
  kJ: {times: "1e-6", of: GJ}
  PJ: {times: "1e6", of: GJ}
  # The British thermal unit and the calorie of the International Steam Table
  Btu: {times: "1.05505585262e-6", of: GJ, aliases: [BTU]}
  MMBtu: {times: "1.05505585262", of: GJ, aliases: [MMBTU, mmBtu]}
  therm: {times: "0.105505585262", of: GJ}
  kcal: {times: "4.1868e-6", of: GJ}
  Gcal: {times: "4.1868", of: GJ}

  h: {dimension: time, aliases: [hr, hour, hours]}
  min: {times: "1/60", of: h}
  s: {times: "1/3600", of: h}
  day: {times: "24", of: h, aliases: [d], calendar: day}
  days: {of: day, calendar: day}
  MW: {of: MWh/h}
  kW: {times: "0.001", of: MW}
  W: {times: "1e-6", of: MW}
  GW: {times: "1000", of: MW}

  K: {dimension: temperature}
  degC: {of: K, offset: "273.15", aliases: [°C]}
  degF: {times: "5/9", of: K, offset: "459.67", aliases: [°F]}
  Pa: {dimension: pressure}
  kPa: {times: "1000", of: Pa}
  MPa: {times: "1e6", of: Pa}
  hPa: {times: "100", of: Pa}
  mbar: {times: "100", of: Pa}
  bar: {times: "100000", of: Pa}
  atm: {times: "101325", of: Pa}
  psia: {times: "6894.757293168", of: Pa}
  Pag: {dimension: gauge_pressure} # above the air's pressure, which depends on the site's altitude
  kPag: {times: "1000", of: Pag}
  mbarg: {times: "100", of: Pag}
  barg: {times: "100000", of: Pag}
  psig: {times: "6894.757293168", of: Pag}
  inH2O: {times: "249.0889", of: Pag}

  currency: {dimension: money} # any one currency, used throughout a request

# Shared names. They line terms up across versions, and a request may use them in place of a version's symbols.
quantities:
  emission_reductions: {description: Emission reductions that are credited, unit: tCO2e}
  reductions_before_leakage: {description: Emission reductions before leakage is deducted, unit: tCO2e}
  baseline_emissions: {description: Baseline emissions, unit: tCO2e}
  project_emissions: {description: Project emissions, unit: tCO2e}
  leakage: {description: Leakage emissions, unit: tCO2e}
  gwp: {description: Global warming potential of methane, unit: tCO2e/tCH4}
  oxidation: {description: Share of methane that the landfill's cover would have oxidised, unit: fraction}
  methane_density: {description: Density of methane at normal conditions, unit: tCH4/Nm3}

  methane_destroyed: {description: Methane destroyed or used by the project, unit: tCH4}
  methane_flared: {description: Methane destroyed in flares, unit: tCH4}
  methane_for_electricity: {description: Methane burnt to make electricity, unit: tCH4, counts_towards: methane_for_electricity}
  methane_for_heat: {description: Methane burnt to make heat, unit: tCH4}
  methane_supplied: {description: Methane supplied to consumers, unit: tCH4}
  methane_sent_to_flares: {description: Methane sent to flares, unit: tCH4, counts_towards: methane_flared}
  methane_captured: {description: All methane captured, unit: tCH4}
  methane_generated: {description: Methane that the landfill generates by the decay tool, unit: tCO2e}
  baseline_methane: {description: Methane that would have been destroyed without the project, unit: tCH4}
  baseline_share: {description: Share of the project's methane that the baseline would have destroyed, unit: fraction}

  lfg_captured:
    description: All landfill gas captured
    unit: Nm3
    other_units: [m3]
    headed: [LFG captured, LFG collected, LFG total, total LFG, gas captured]
  lfg_to_flares:
    description: Landfill gas sent to flares
    unit: Nm3
    other_units: [m3]
    counts_towards: methane_flared
    headed: [LFG to flare, LFG flared, gas to flare, gas to flares, gas flared]
  lfg_to_engines:
    description: Landfill gas burnt to make electricity
    unit: Nm3
    other_units: [m3]
    counts_towards: methane_for_electricity
    headed: [LFG to engine, gas to engine, gas to engines]
  lfg_to_boilers:
    description: Landfill gas burnt to make heat
    unit: Nm3
    other_units: [m3]
    counts_towards: methane_for_heat
    headed: [LFG to boiler, gas to boiler, gas to boilers]
  lfg_to_network: {description: Landfill gas fed to a natural gas network, unit: Nm3, other_units: [m3], counts_towards: methane_supplied}
  ch4_fraction:
    description: Methane's share of the landfill gas by volume
    unit: fraction
    headed: [CH4, CH4 content, CH4 concentration, methane content, methane fraction, methane concentration]
  temperature: {description: Mean temperature of the gas at the meters, unit: degC}
  pressure: {description: Mean absolute pressure of the gas at the meters, unit: kPa}
  flare_efficiency: {description: Share of the methane sent to flares that they destroy, unit: fraction}
  flare_emissions: {description: Methane that passes the flares unburnt, unit: tCO2e}

  electricity_generated: {description: Net electricity made from landfill gas, unit: MWh}
  electricity_consumed: {description: Electricity that the project uses beyond what the baseline would, unit: MWh}
  electricity_emissions: {description: Emissions from the electricity that the project uses, unit: tCO2e}
  displaced_electricity: {description: Emissions avoided by the electricity that the project makes, unit: tCO2e}
  grid_emission_factor: {description: Emission factor of the grid, unit: tCO2e/MWh}
  grid_losses: {description: Transmission and distribution losses of the grid, unit: fraction}
  heat_generated: {description: Heat made from landfill gas, unit: TJ}
  fuel_emissions: {description: Emissions from the fossil fuel that the project burns, unit: tCO2e}
  fuels: {description: Fossil fuels that the project burns}

  waste: {description: Waste laid down in each year, unit: t}
  composition: {description: Share of each type in the waste, unit: fraction}
  climate: {description: Climate of the site}
  site_type: {description: How the site is managed}
  decay_rate: {description: Decay rate of the waste as a whole, unit: 1/yr}
  methane_potential: {description: Methane that a tonne of waste yields over its life, unit: Nm3/t}
  collection_efficiency: {description: Share of the generated gas that is expected to be captured, unit: fraction}
  expected_flare_efficiency: {description: Flare efficiency assumed in a forecast, unit: fraction}

# Every version maps its terms onto these lines. A comparison bridges two results along them.
ledger:
  formula: >-
    (methane_destroyed * (1 - oxidation) - baseline_methane) * gwp
    + displaced_electricity + displaced_heat + displaced_gas - project_emissions - leakage + cap
  lines:
    methane_destroyed: {description: Methane destroyed, unit: tCH4}
    oxidation: {description: Oxidation in the landfill's cover, unit: fraction}
    baseline_methane: {description: Methane destroyed in the baseline, unit: tCH4}
    gwp: {description: Global warming potential, unit: tCO2e/tCH4}
    displaced_electricity: {description: Displaced electricity, unit: tCO2e}
    displaced_heat: {description: Displaced heat, unit: tCO2e}
    displaced_gas: {description: Displaced natural gas, unit: tCO2e}
    project_emissions: {description: Project emissions, unit: tCO2e}
    leakage: {description: Leakage, unit: tCO2e}
    cap: {description: A floor or a cap on the result, unit: tCO2e}

device_types:
  open_flare: A flare that burns at an open tip
  enclosed_flare: A flare that burns inside a stack with controlled air
  engine: An engine or turbine that makes electricity
  boiler: A boiler
  air_heater: An air heater
  glass_furnace: A glass melting furnace
  continuous_kiln: A brick kiln that is loaded continuously
  intermittent_kiln: A brick kiln that fires in batches
  gas_network: A connection to a natural gas distribution network
  pipeline: A dedicated pipeline to consumers
  trucks: Trucks that carry compressed or liquefied gas
  main_meter: The meter that all captured gas passes
  existing_system: The meter of a capture system that was there before the project
  analyser: The analyser that gives the share of methane for every device that has none of its own
  export_meter: The meter of the net electricity made from landfill gas
  import_meter: The meter of the electricity that the project uses

# What a device may say about itself. A version that has no use for one of these accepts it and says so.
device_inputs:
  lfg_volume: {description: Landfill gas through the device, unit: Nm3, other_units: [m3]}
  ch4_fraction: {description: Methane's share of that gas by volume, unit: fraction}
  methane: {description: Methane through the device, unit: tCH4}
  methane_volume:
    description: Methane through the device by volume, in place of lfg_volume
    unit: Nm3
    headed: [CH4 volume, methane flow, CH4 flow, volume of methane]
  temperature: {description: Mean temperature of the gas at its meter, unit: degC}
  pressure: {description: Mean absolute pressure of the gas at its meter, unit: kPa}
  flow_basis: {description: Whether the volume is that of the wet gas or of the dry gas}
  ch4_basis: {description: Whether the share of methane is that of the wet gas or of the dry gas}
  working_hours:
    description: Hours in which the device worked
    unit: h
    headed:
      [operating hours, operation hours, hours of operation, running hours, run hours, hours run, runtime, run time,
       operating time, horas de operacion, horas de funcionamiento, horas de operacao, horas de funcionamento,
       heures de fonctionnement, betriebsstunden, ore di funzionamento, calisma saati, 运行小时, 运行时间]
    types: [engine, boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln, gas_network, pipeline, trucks]
  gas_hours:
    description: Hours in which the gas of its total flowed
    unit: h
    types: [engine, boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln, gas_network, pipeline, trucks]
  electricity: {description: Electricity through the meter, unit: MWh, types: [export_meter, import_meter]}
  rated_power: {description: Rated power of all that the meter serves, unit: MW, types: [import_meter]}
  destroyed_share:
    description: Share of its methane that came in hours with oxygen in the exhaust
    unit: fraction
    types: [continuous_kiln, intermittent_kiln]
  flare_efficiency:
    {description: Share of the methane that the flare destroyed, unit: fraction, types: [open_flare, enclosed_flare]}
  time_alight: {description: Share of the time that the flare burnt, unit: fraction, types: [open_flare, enclosed_flare]}
  combustion_efficiency:
    {description: Measured efficiency while alight, unit: fraction, types: [open_flare, enclosed_flare]}
  last_combustion_efficiency:
    {description: Last measured efficiency of an earlier year, unit: fraction, types: [enclosed_flare]}
  methane_delivered: {description: Methane that reached the consumers, unit: tCH4, types: [trucks]}
  eta_HG_PJ:
    description: Efficiency of the heat equipment
    unit: fraction
    types: [boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln]
  eta_HG_BL:
    description: Efficiency of the equipment that it replaces
    unit: fraction
    types: [boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln]
  EF_CO2_BL_HG:
    description: Emission factor of the fuel that it displaces
    unit: tCO2e/TJ
    types: [boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln]
  baseline_fuel:
    description: The fuel that it displaces
    types: [boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln]
  baseline_boiler: {description: The kind of boiler that it replaces, types: [boiler]}

  # With readings.
  exhaust_temperature_min: {description: Lowest exhaust temperature that the maker allows, unit: degC, types: [enclosed_flare]}
  exhaust_temperature_max: {description: Highest exhaust temperature that the maker allows, unit: degC, types: [enclosed_flare]}
  flow_min: {description: Lowest flow that the maker allows, unit: Nm3/h, types: [enclosed_flare]}
  flow_max: {description: Highest flow that the maker allows, unit: Nm3/h, types: [enclosed_flare]}
  low_height: {description: Whether the flare is of low height, types: [enclosed_flare]}
  efficiency_method: {description: How the flare's efficiency is found, types: [enclosed_flare]}
  flare_tests: {description: Measurements of the flare's exhaust, types: [enclosed_flare]}
  option_a_fallback: {description: Whether the default efficiency stands in for missing measurements, types: [enclosed_flare]}
  other_gases: {description: Shares of gases other than methane and nitrogen, unit: fraction, types: [enclosed_flare]}
  operating_evidence: {description: The channel that shows the device to be working}
  min_operating_temperature: {description: Lowest temperature at which the device works, unit: degC}
  flame_temperature_min: {description: Declares that a temperature of at least this shows a flame, unit: degC}
  rated_flow: {description: Highest flow of gas that the device is built for, unit: Nm3/h}
  use_exhaust_oxygen: {description: Whether destruction is judged by the exhaust's oxygen, types: [intermittent_kiln]}
  logger_applies_rules: {description: Declares that the logger itself tested every minute}
  ambient_pressure: {description: Air pressure at the site, unit: Pa}
  gas_stream_option: {description: What is measured and on which moisture basis}
  moisture: {description: Measured water in the dry gas, unit: mg/Nm3}
  co2_fraction: {description: Carbon dioxide's share of the gas by volume, unit: fraction}
  ch4_samples: {description: Periodic samples of the methane share}
  ch4_is_periodic: {description: Declares that the ch4 channel holds periodic samples}
  meter_installed: {description: The day on which the meter was installed}
  calibrations: {description: Calibrations of the device's instruments}
  substitute_gaps: {description: Whether gaps are filled by the gas-stream tool's rule}

# `flaretrace check` adds such a device to a version's examples, and holds the answers against each other.
made_up_hour:
  devices: {open_flare: lfg_to_flares, enclosed_flare: lfg_to_flares, engine: lfg_to_engines, boiler: lfg_to_boilers}
  measured: {flow: 600, ch4: 0.5}
  working: {flame: 1, operating: 1, exhaust_temperature: 900}
  stopped: {flame: 0, operating: 0, exhaust_temperature: 20}

# The columns of a logger file. The words that name them are in words.yaml.
channels:
  flow:
    description: Gas flow, as a rate, a volume by interval or a running total
    units: [Nm3/h, m3/h, kg/h]
    accumulates: h
    known_by_unit: true
    doubts:
      m3/h: [n, norm, normal, normalised, normalized, std, standard, stp, ntp, corrected]
      Nm3/h: [15c, 15degc, 20c, 20degc, 25c, 25degc, 68f, 68degf, 70f, 70degf]
    needs: {m3/h: [temperature, pressure]}
    monthly: lfg_volume
    monthly_mark: flow_basis
    marks:
      wet: [wet, wb, humed*, umid*, humid*, feucht*, islak, nemli]
      dry: [dry, db, seco, seca, gaz sec, seche, secco, trocken*, kuru]
    spellings:
      {nm3h: Nm3/h, nm3hr: Nm3/h, nm3hour: Nm3/h, m3nh: Nm3/h, nm3min: Nm3/min, nm3s: Nm3/s, nm3d: Nm3/day, nm3: Nm3,
       m3n: Nm3, m3hn: Nm3/h, nm3hwet: Nm3/h, nm3hdry: Nm3/h, m3hwet: m3/h, m3hdry: m3/h,
       sm3at15h: Sm3at15/h, sm3at20h: Sm3at20/h,
       scfm: scf/min, scfh: scf/h, scf: scf, m3h: m3/h, m3hr: m3/h, am3h: m3/h, m3min: m3/min, m3s: m3/s,
       nm3saat: Nm3/h, nm3sa: Nm3/h, m3saat: m3/h, nm3std: Nm3/h, nm3ora: Nm3/h, nm3hora: Nm3/h, nm3day: Nm3/day, 标方h: Nm3/h, nm3小时: Nm3/h, 标方: Nm3,
       scfd: scf/day, mscfd: mscf/day, mmscfd: mmscf/day, mscf: mscf, mmscf: mmscf, knm3: kNm3, knm3h: kNm3/h, m3d: m3/day,
       m3day: m3/day, m3: m3, acfm: ft3/min, cfm: ft3/min, kgh: kg/h, kg: kg}
  ch4:
    description: Methane's share of the gas by volume
    units: [fraction]
    usual: [0.05, 1]
    monthly: ch4_fraction
    monthly_mark: ch4_basis
    marks:
      wet: [wet, wb, humed*, umid*, humid*, feucht*, islak, nemli]
      dry: [dry, db, seco, seca, sec, seche, secco, trocken*, kuru]
    unstated: [fraction, "%"]
    spellings: {"%": "%", "vol%": "%", "%vol": "%", "%vv": "%", "%ch4": "%", pct: "%", pcnt: "%", percent: "%", fraction: fraction, frac: fraction,
                "%dry": "%", "%wet": "%", "vol%dry": "%", "vol%wet": "%", "%voldry": "%", "%volwet": "%"}
  temperature:
    description: Temperature of the gas at the meter
    units: [degC]
    monthly: temperature
    spellings: {c: degC, degc: degC, oc: degC, celsius: degC, f: degF, degf: degF, fahrenheit: degF, k: K}
  pressure:
    description: Pressure of the gas at the meter, absolute or gauge
    units: [Pa, Pag]
    possible: [40000, 1000000]
    monthly: pressure
    doubts: {Pa: [g, gauge, rel, relative]}
    spellings:
      {pa: Pa, kpa: kPa, kpaa: kPa, kpaabs: kPa, hpa: hPa, mbar: mbar, mbara: mbar, mbarabs: mbar, bar: bar, bara: bar,
       barabs: bar, atm: atm, psia: psia, pag: Pag, kpag: kPag, kpagauge: kPag, mbarg: mbarg, mbargauge: mbarg,
       mbarrel: mbarg, barg: barg, bargauge: barg, psig: psig, inh2o: inH2O, inwc: inH2O}
  flame:
    description: Whether a flame is detected
    units: ["1"]
    flag: true
  flame_temperature:
    description: Temperature at the flame
    units: [degC]
    lowest_counts: true
    spellings: {c: degC, degc: degC, oc: degC, celsius: degC, f: degF, degf: degF, fahrenheit: degF, k: K}
  exhaust_temperature:
    description: Temperature of the exhaust, or of the combustion chamber
    units: [degC]
    lowest_counts: true
    spellings: {c: degC, degc: degC, oc: degC, celsius: degC, f: degF, degf: degF, fahrenheit: degF, k: K}
  exhaust_o2:
    description: Oxygen's share of the exhaust by volume
    units: [fraction]
    usual: [0.003, 0.25]
    spellings: {"%": "%", "vol%": "%", "%vol": "%", pct: "%", percent: "%", fraction: fraction}
  exhaust_ch4:
    description: Methane in the exhaust
    units: [mgCH4/Nm3, fraction]
    spellings: {mgm3: mgCH4/Nm3, mgnm3: mgCH4/Nm3, ppm: ppm, ppmv: ppm, "%": "%"}
  operating:
    description: Whether the device is working
    units: ["1"]
    flag: true
  output:
    description: What the device makes, or what an electricity meter counts
    units: [MW, t/h, "1"]
    accumulates: h
    monthly: electricity
    spellings: {w: W, wh: Wh, kwel: kW, kw: kW, kwe: kW, mw: MW, mwe: MW, kwh: kWh, mwh: MWh, gj: GJ, th: t/h}
