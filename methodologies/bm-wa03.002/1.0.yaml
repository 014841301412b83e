# yaml-language-server: $schema=../schema.json
format: 1
kind: methodology
id: BM-WA03.002
version: "1.0"
title: Flaring or use of landfill gas
issuer: Bureau of Energy Efficiency, India
provenance: primary
provenance_note: The text of 27 March 2025. India's tools were not available, and are taken to equal the CDM's.
in_force_from: 2025-03-27
programme: ccts
extends: [site, site-share, flare-emissions, gas-stream]

modes:
  ex_post: {result: ER, show: [CH4_captured, uncredited_devices]}
  ex_ante: {result: ER}
  additionality: {require: [additional]}
components:
  baseline: [BE_CH4, BE_EC, BE_HG, BE_NG]
  project: [PE_EC, PE_FC, PE_DT, PE_SP]
ledger:
  methane_destroyed: F_CH4_PJ
  oxidation: OX_top_layer
  baseline_methane: F_CH4_BL
  gwp: GWP_CH4
  displaced_electricity: BE_EC
  displaced_heat: BE_HG
  displaced_gas: BE_NG
  project_emissions: PE
  leakage: "0"
  cap: "0"

sets:
  j: {of: heat_equipment}
  boilers: {of: devices, types: [boiler]}
  intermittent_kilns: {of: devices, types: [intermittent_kiln]}
  kilns: {of: devices, types: [continuous_kiln, intermittent_kiln]}
  trucks: {of: devices, types: [trucks]}
  pipelines: {of: devices, types: [pipeline]}

tools:
  fuel: {ref: TOOL03@02, known_as: BM-T-002, section: Paragraph 60, provenance: secondary, rulings: [tools_as_cdm]}
  electricity:
    ref: TOOL05@01
    known_as: BM-T-003
    section: Paragraphs 48 and 59
    provenance: secondary
    rulings: [tools_as_cdm]
    bind: {EC_BL: EG_PJ, EC_PJ: EC_PJ, project_use_known: given(EC_PJ) or given(import_meters)}
  flaring:
    ref: TOOL06@04
    known_as: BM-T-004
    section: Paragraph 30
    provenance: secondary
    rulings: [tools_as_cdm]
  gas_stream: {known_as: BM-T-005, section: Paragraph 26, provenance: secondary, rulings: [tools_as_cdm]}
  freight: {ref: TOOL12@01.1, known_as: BM-T-007, section: Paragraph 62, provenance: secondary, rulings: [tools_as_cdm]}
  decay:
    ref: TOOL04@06.0.1
    known_as: BM-T-011
    section: Paragraph 32
    provenance: secondary
    rulings: [tools_as_cdm]
    bind: {GWP_CH4: GWP_CH4, f: "0", application: gas_capture}
  decay_prior:
    ref: TOOL04@06.0.1
    known_as: BM-T-011
    section: Paragraph 43
    provenance: secondary
    rulings: [tools_as_cdm]
    bind: {GWP_CH4: GWP_CH4, f: "0", application: gas_capture, y: project_start_year - 1, R: "1", by_month: false}
  positive_list: {ref: TOOL32@04, known_as: BM-T-012, section: Paragraph 15, provenance: secondary, rulings: [tools_as_cdm]}

terms:
  additional:
    description: Whether the project is additional by the positive list
    section: Paragraph 15
    formula: positive_list.on_positive_list and not gas_is_supplied
    rulings: [tools_as_cdm]

  # 4.3 Baseline emissions
  BE:
    description: Baseline emissions
    quantity: baseline_emissions
    unit: tCO2e
    equation: "1"
    formula: BE_CH4 + BE_EC + BE_HG + BE_NG
  BE_CH4:
    description: Baseline emissions of methane from the site
    unit: tCO2e
    equation: "2"
    formula: ((1 - OX_top_layer) * F_CH4_PJ - F_CH4_BL) * GWP_CH4
    rulings: [oxidation_on_project_methane, misprints]
  F_CH4_PJ:
    description: Methane that the project flares or uses
    quantity: methane_destroyed
    unit: tCH4
    cases:
      metered: {when: mode != "ex_ante", equation: "3", formula: F_CH4_flared + F_CH4_EL + F_CH4_HG + F_CH4_NG}
      forecast: {when: otherwise, equation: "5", formula: eta_PJ * BE_CH4_SWDS / GWP_CH4, rulings: [oxidation_twice_ex_ante]}
  F_CH4_flared:
    description: Methane destroyed by flaring
    quantity: methane_flared
    unit: tCH4
    equation: "4"
    formula: F_CH4_sent_flare - PE_flare / GWP_CH4
  F_CH4_sent_flare:
    description: Methane sent to flares
    quantity: methane_sent_to_flares
    unit: tCH4
    supply: amount
    instead_of: [flares]
    section: Paragraph 29
    monitoring: {table: Paragraph 29, frequency: Hourly, source: The gas-stream tool}
    cases:
      devices: {when: given(flares), formula: "sum(flares, methane)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_flare), formula: LFG_flare * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no flare is reported.}
  PE_flare: {monitoring: {table: Paragraph 30, frequency: As the flaring tool says, source: The flaring tool}}
  F_CH4_EL:
    description: Methane used to make electricity
    quantity: methane_for_electricity
    unit: tCH4
    supply: amount
    instead_of: [engines]
    section: Paragraph 26
    monitoring: {table: Paragraph 26, frequency: Hourly, source: "The gas-stream tool, in working hours"}
    cases:
      devices: {when: given(engines), formula: "sum(engines, methane_used)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_electricity), formula: LFG_electricity * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no power plant is reported.}
  F_CH4_HG:
    description: Methane used to make heat
    quantity: methane_for_heat
    unit: tCH4
    supply: amount
    instead_of: [heat_equipment]
    section: Paragraph 26
    cases:
      devices: {when: given(j), formula: "sum(j, methane_used)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_thermal), formula: LFG_thermal * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no heat equipment is reported.}
  F_CH4_NG:
    description: Methane sent to the gas network, a dedicated pipeline or trucks
    quantity: methane_supplied
    unit: tCH4
    supply: amount
    instead_of: [gas_outlets]
    section: Paragraph 26
    monitoring: {table: Parameter table 20, frequency: "Continuous, or by batch for trucks", source: The gas-stream tool}
    cases:
      devices: {when: given(gas_outlets), formula: "sum(gas_outlets, methane_used)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_PL), formula: LFG_PL * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no gas supply is reported.}
  BE_CH4_SWDS:
    description: Methane that the site would generate in the baseline
    quantity: methane_generated
    unit: tCO2e
    supply: amount
    section: Paragraph 32
    cases:
      tool:
        when: given(decay.waste) or given(decay.waste_by_type) or given(decay.monthly_waste)
        formula: decay.BE_CH4_SWDS
        rulings: [tools_as_cdm]
      absent: {when: otherwise, needs: "Or give the decay tool's inputs: waste, composition, climate and site_type."}

  # 4.3.1.3 Methane destroyed in the baseline
  F_CH4_BL:
    description: Methane that would have been flared in the baseline
    quantity: baseline_methane
    unit: tCH4
    rulings: [case_from_choices]
    cases:
      case_1: {when: requirement == "none" and existing_system == "none", equation: "6", formula: "0"}
      case_2: {when: requirement != "none" and existing_system == "none", equation: "7", formula: F_CH4_BL_R}
      case_3: {when: requirement == "none" and existing_system != "none", equation: "11", formula: F_CH4_BL_sys}
      case_4: {when: requirement != "none" and existing_system != "none", equation: "16", formula: "max(F_CH4_BL_R, F_CH4_BL_sys)"}
  F_CH4_BL_R:
    description: Methane that a requirement would have had flared in the period (write a yearly duty with its unit, as 500 tCH4/yr)
    unit: tCH4
    supply: amount
    instead_of: [rho_reg]
    monitoring: {table: Parameter table 9, frequency: Yearly, source: "Regulations, contracts, or rules on safety and odour"}
    cases:
      percentage: {when: requirement == "percentage", equation: "8", formula: rho_reg * F_CH4_PJ_capt}
      capture_only: {when: requirement == "capture_only", equation: "9", formula: "0", rulings: [layout_of_paragraph_37]}
      capture_and_flare:
        when: requirement == "capture_and_flare"
        equation: "10"
        formula: 0.2 * F_CH4_PJ_capt
        rulings: [layout_of_paragraph_37]
      amount: {when: otherwise, needs: The requirement names an amount.}
  F_CH4_PJ_capt:
    description: Methane captured by the project
    quantity: methane_captured
    unit: tCH4
    supply: amount
    instead_of: [main_meters]
    section: Paragraph 37
    rulings: [captured_methane]
    cases:
      forecast: {when: mode == "ex_ante", formula: F_CH4_PJ}
      option_1: {when: mode != "ex_ante" and given(main_meters), formula: "sum(main_meters, methane)"}
      option_2:
        when: mode != "ex_ante" and not given(main_meters) and not given(gas_outlets)
        cases:
          by_volume: {when: capture_by_volume, formula: LFG_total * w_CH4 * D_CH4}
          by_uses: {when: not capture_by_volume and not gas_is_supplied, formula: CH4_to_flares + CH4_to_engines + CH4_to_heat}
          supplied: {when: otherwise, needs: A site that supplies gas must meter all that it captures. A main_meter device gives it too.}
      supplies_gas:
        when: otherwise
        cases:
          by_volume: {when: capture_by_volume, formula: LFG_total * w_CH4 * D_CH4}
          absent: {when: otherwise, needs: A site that supplies gas must meter all that it captures. A main_meter device gives it too.}
  F_CH4_BL_sys:
    description: Methane that the existing system would have flared
    unit: tCH4
    supply: amount
    instead_of: [existing_systems, F_CH4_BL_prior, F_CH4_prior]
    cases:
      metered:
        when: existing_system == "metered" and given(existing_systems)
        equation: "12"
        formula: sum(existing_systems, methane)
        as_printed: {methane: F_CH4_sent_flare}
        rulings: [existing_meter]
      historic: {when: existing_system == "historic", equation: "13", formula: F_CH4_hist}
      no_data: {when: existing_system == "no_data", equation: "15", formula: 0.2 * F_CH4_PJ}
      absent: {when: otherwise, needs: Or add a device of type existing_system.}
  F_CH4_hist:
    description: Methane that the existing system would have destroyed at its historical rate
    unit: tCH4
    equation: "14"
    rulings: [historic_share]
    cases:
      as_printed:
        when: ruling.historic_share == "adopted"
        formula: F_CH4_BL_prior / F_CH4_prior * F_CH4_PJ
        as_printed: {F_CH4_BL_prior: F_CH4_BL_x_1, F_CH4_prior: F_CH4_x_1}
      captured: {when: otherwise, formula: F_CH4_BL_prior / F_CH4_prior * F_CH4_PJ_capt}
  F_CH4_prior:
    description: Methane that the site generated in the year before the project (F_CH4,x-1)
    unit: tCH4
    supply: rate
    yearly: true
    range: (0, inf)
    instead_of: [project_start_year]
    section: Paragraph 43
    cases:
      tool: {when: given(project_start_year), formula: decay_prior.BE_CH4_SWDS / GWP_CH4, rulings: [tools_as_cdm]}
      absent: {when: otherwise, needs: "Or give project_start_year with waste, composition, climate and site_type."}

  # 4.3.2 to 4.3.4 Displaced energy
  BE_EC:
    description: Baseline emissions from the electricity that is displaced
    quantity: displaced_electricity
    unit: tCO2e
    supply: amount
    instead_of: [EG_PJ, export_meters]
    section: Paragraph 48
    cases:
      tool: {when: given(EG_PJ) or given(export_meters), formula: electricity.BE_EC, rulings: [tools_as_cdm]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
  BE_HG:
    description: Baseline emissions from the heat that is displaced
    unit: tCO2e
    equation: "17"
    formula: NCV_CH4 * sum(j, R_efficiency * F_CH4_HG_dest * EF_CO2_BL_HG)
  R_efficiency:
    description: The equipment's efficiency relative to the baseline's
    per: j
    unit: fraction
    equation: "18"
    formula: min(1, eta_HG_PJ / eta_HG_BL)
  F_CH4_HG_dest:
    description: Methane that the equipment destroys
    per: j
    unit: tCH4
    rulings: [kilns]
    cases:
      default_fraction:
        when: not takes_share and not by_exhaust_oxygen
        equation: "19"
        formula: fd_CH4_HG_default * methane_used
        as_printed: {fd_CH4_HG_default: fd_CH4_HG_j_default, methane_used: F_CH4_HG}
      exhaust_oxygen:
        when: not takes_share and by_exhaust_oxygen and given(exhaust_o2)
        equation: "20"
        formula: sum(hour, fd_CH4 * Op * methane_hour)
        as_printed: {fd_CH4: fd_CH4_kiln, Op: "1", methane_hour: F_CH4_HG_kiln}
      shared:
        when: takes_share
        unclaimed: on a shared meter, the gas that made this heat is not known.
        finding: {code: heat_not_claimed, message: "It shares a meter, so no displaced heat is claimed for it."}
      no_oxygen_readings:
        when: otherwise
        cases:
          totals: {when: not from_readings, section: Paragraph 54, formula: destroyed_share * methane_used}
          readings: {when: otherwise, needs: "Equation 20 needs its readings, with the channel exhaust_o2."}
  BE_NG:
    description: Baseline emissions from the natural gas that is displaced
    unit: tCO2e
    equation: "21"
    formula: 0.0504 [TJ/tCH4] * F_CH4_NG * EF_CO2_NG
    rulings: [supply_routes]

  # 4.4 Project emissions
  PE:
    description: Project emissions
    quantity: project_emissions
    unit: tCO2e
    equation: "22"
    formula: PE_EC + PE_FC + PE_DT + PE_SP
  PE_EC:
    description: Emissions from the electricity that the project uses
    quantity: electricity_emissions
    unit: tCO2e
    supply: amount
    instead_of: [EC_PJ, import_meters]
    section: Paragraph 59
    cases:
      tool: {when: given(EC_PJ) or given(import_meters), formula: electricity.PE_EC, rulings: [tools_as_cdm]}
      absent: {when: otherwise, needs: "Write 0 if there were none, or give electricity_consumed."}
  PE_FC:
    description: Emissions from the fossil fuel that the project burns, other than for electricity
    quantity: fuel_emissions
    unit: tCO2e
    supply: amount
    instead_of: [fuel.fuels]
    section: Paragraph 60
    cases:
      tool: {when: given(fuel.fuels), formula: fuel.PE_FC, rulings: [tools_as_cdm]}
      absent: {when: otherwise, needs: "Write 0 if there were none, or list the fuels."}
  PE_DT:
    description: Emissions from distributing the gas by truck
    unit: tCO2e
    equation: "23"
    formula: PE_TR + PE_leaks
  PE_TR:
    description: Emissions from the trucks' journeys
    unit: tCO2e
    supply: amount
    instead_of: [freight.trips]
    section: Paragraph 62
    cases:
      tool: {when: given(freight.trips), formula: freight.PE_TR, rulings: [tools_as_cdm]}
      absent: {when: not given(freight.trips) and given(trucks), needs: Or list the trips.}
      no_trucks:
        when: otherwise
        cases:
          total: {when: total_by_truck, needs: Or list the trips.}
          none: {when: otherwise, unclaimed: no gas is sent by truck.}
  PE_leaks:
    description: Emissions from methane lost on the trucks
    unit: tCO2e
    equation: "24"
    formula: GWP_CH4 * max(0, F_CH4_NG_TR - F_CH4_NG_cons)
    rulings: [supply_routes]
  F_CH4_NG_TR:
    description: Methane sent to trucks
    unit: tCH4
    section: Paragraph 63
    cases:
      total: {when: total_by_truck, formula: F_CH4_NG}
      devices: {when: otherwise, formula: "sum(trucks, methane_loaded)"}
    monitoring: {table: Parameter table 16, frequency: Each batch}
  methane_loaded:
    description: Methane loaded on the trucks, before any deduction for their instruments
    per: trucks
    unit: tCH4
    rulings: [supply_routes]
    cases:
      deducted:
        when: calibrated or dated_meter
        cases:
          totals: {when: not from_readings, formula: methane_reported}
          readings: {when: otherwise, formula: methane + calibration_deduction}
      plain: {when: otherwise, formula: methane}
  F_CH4_NG_cons:
    description: Methane that the trucks delivered to consumers
    unit: tCH4
    section: Paragraph 63
    supply: amount
    instead_of: [trucks]
    cases:
      total: {when: total_by_truck, needs: What was loaded and not delivered counts as leaked.}
      devices: {when: otherwise, formula: "sum(trucks, methane_delivered)"}
    monitoring: {table: Parameter table 15, frequency: Each batch, source: The gas-stream tool}
  PE_SP:
    description: Emissions from leaks in a dedicated pipeline
    unit: tCO2e
    equation: "25"
    formula: 0.0504 [TJ/tCH4] * DEFT_SP * F_CH4_NG_SP
    as_printed: {F_CH4_NG_SP: F_CH4_NG}
    rulings: [supply_routes]
  F_CH4_NG_SP:
    description: Methane sent through a dedicated pipeline
    unit: tCH4
    section: Paragraph 64
    cases:
      total: {when: given(F_CH4_NG) and F_CH4_NG > 0 and supply_route == "pipeline", formula: F_CH4_NG}
      devices: {when: otherwise, formula: "sum(pipelines, methane)"}

  ER:
    description: Emission reductions
    quantity: emission_reductions
    unit: tCO2e
    equation: "26"
    formula: BE - PE

  flare_eta:
    section: Paragraph 30
    cases:
      by_minute: {when: ruling.flares_by_minute == "adopted", formula: flaring.eta}
      whole_hours: {when: otherwise, formula: flaring.eta * Op}
  PE_flare_device:
    cases:
      readings:
        when: from_readings and not takes_share and ruling.flares_by_minute == "adopted"
        section: Paragraph 30
        formula: flaring.PE_flare_j
      whole_hours:
        when: from_readings and not takes_share and ruling.flares_by_minute != "adopted"
        formula: sum(minute, line_methane * (1 - flare_eta)) * GWP_CH4
        rulings: [flares_by_minute]
  device_efficiency:
    cases:
      user: {when: 'device.type not in ("open_flare", "enclosed_flare") and credited', formula: Op * fd_CH4}
  fd_CH4:
    description: Share of the methane that the equipment destroys in the hour
    per: [devices, hour]
    unit: fraction
    section: Paragraph 54
    cases:
      oxygen_left: {when: by_exhaust_oxygen and Q_O2_kiln > 0, value: 1}
      no_oxygen: {when: by_exhaust_oxygen and not Q_O2_kiln > 0, value: 0}
      by_default: {when: otherwise, formula: fd_CH4_HG_default, section: Parameter table 7}
  Q_O2_kiln:
    description: Mean share of oxygen in the kiln's exhaust
    per: [devices, hour]
    unit: fraction
    section: Paragraph 54
    formula: mean(interval, exhaust_o2)
  by_exhaust_oxygen:
    description: Whether equation 20 applies
    per: devices
    section: Paragraph 52
    formula: device.type == "continuous_kiln" or (given(use_exhaust_oxygen) and use_exhaust_oxygen)
  raises_baseline:
    formula: device.type == "existing_system" or (device.type == "main_meter" and baseline_rests_on_capture)
    rulings: [against_the_project]
  baseline_rests_on_capture:
    description: Whether the baseline grows with the methane captured
    formula: requirement in ("percentage", "capture_and_flare") or (existing_system == "historic" and ruling.historic_share == "captured")
    rulings: [against_the_project]
  capture_by_volume:
    description: Whether all gas captured is given as a volume, with its share of methane
    formula: given(LFG_total) and given(w_CH4)
    rulings: [captured_methane]
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal) or given(LFG_PL)
    rulings: [sum_over_devices]
  gas_is_supplied:
    description: Whether any gas is supplied to consumers
    formula: given(gas_outlets) or ((given(F_CH4_NG) or given(LFG_PL)) and F_CH4_NG > 0)
    rulings: [supply_routes]
  total_by_truck:
    description: Whether the total of the gas supplied went by truck
    formula: given(F_CH4_NG) and F_CH4_NG > 0 and supply_route == "trucks"
    rulings: [supply_routes]
  gas_was_flared: {description: Whether any gas went to a flare, formula: F_CH4_sent_flare > 0, rulings: [flare_slip_once]}
  credited:
    description: Whether the version credits this use of gas
    per: devices
    formula: device.type not in ("main_meter", "existing_system", "export_meter", "import_meter", "analyser")
    section: Paragraph 6(c)
  CH4_to_flares: {formula: F_CH4_sent_flare, section: Paragraph 29}
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: F_CH4_EL}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: F_CH4_HG}}}
  CH4_to_supply: {cases: {totals: {when: otherwise, formula: F_CH4_NG}}}
  CH4_captured:
    cases:
      totals:
        when: otherwise
        cases:
          by_volume: {when: capture_by_volume, formula: LFG_total * w_CH4 * D_CH4}
          absent: {when: otherwise, needs: Add a main_meter device.}
      supplied: {when: not given(main_meters) and given(F_CH4_PJ_capt), formula: F_CH4_PJ_capt}

inputs:
  # The text has methane by mass. These let the site's volumes stand in, as the earlier versions take them.
  LFG_total:
    description: All landfill gas captured
    quantity: lfg_captured
    kind: amount
    unit: Nm3
    section: Paragraph 26
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_flare:
    description: Landfill gas sent to flares
    quantity: lfg_to_flares
    kind: amount
    unit: Nm3
    section: Paragraph 26
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_electricity:
    description: Landfill gas burnt to make electricity
    quantity: lfg_to_engines
    kind: amount
    unit: Nm3
    section: Paragraph 26
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_thermal:
    description: Landfill gas burnt to make heat
    quantity: lfg_to_boilers
    kind: amount
    unit: Nm3
    section: Paragraph 26
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_PL:
    description: Landfill gas fed to the natural gas network
    quantity: lfg_to_network
    kind: amount
    unit: Nm3
    section: Paragraph 26
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    quantity: ch4_fraction
    kind: rate
    unit: fraction
    range: "[0, 1]"
    section: Paragraph 26
    needs: It goes with the site's gas totals.

  supply_route:
    description: How the methane in F_CH4_NG reaches the consumers, which decides what leaks are counted
    kind: choice
    rulings: [supply_routes]
    needs: For several routes, describe each as a device.
    options: {gas_network: A natural gas distribution network, pipeline: A dedicated pipeline, trucks: Trucks}
  destroyed_share:
    description: Share of the kiln's methane that came in hours with oxygen in its exhaust, or is expected to
    per: kilns
    kind: rate
    unit: fraction
    range: "[0, 1]"
    section: Paragraph 54
    needs: Or give its readings, with the channel exhaust_o2.
  requirement:
    description: What regulation, contract, safety or odour required of the site when the project began
    kind: choice
    section: Table 3
    options:
      none: Nothing
      amount: That an amount of methane be flared
      percentage: That a share of the captured gas be flared
      capture_only: That a capture system be installed, with no duty to flare
      capture_and_flare: That gas be captured and flared, with no amount or share named
  existing_system:
    description: Whether a capture system ran in the year before the project, and what is known of it
    kind: choice
    section: Table 3
    options:
      none: There was none
      metered: It is metered apart from the project's, which does not affect it
      historic: What it captured in the year before the project is known
      no_data: Nothing is known of what it captured
  rho_reg:
    description: Share of the captured gas that must be flared
    kind: rate
    unit: fraction
    range: "[0, 1]"
    monitoring: {table: Parameter table 10, frequency: Yearly, source: "Regulations, contracts, or rules on safety and odour"}
  F_CH4_BL_prior:
    description: Methane captured and destroyed in the year before the project (F_CH4,BL,x-1)
    kind: rate
    yearly: true
    unit: tCH4
    monitoring: {table: Parameter table 2, frequency: Once, source: The operator's records}
  project_start_year:
    description: Year in which the project was implemented
    kind: rate
    unit: yr
    range: "[1900, 2200]"
    whole: true
    section: Paragraph 43
  eta_PJ:
    description: Efficiency of the capture system that will be installed
    quantity: collection_efficiency
    kind: rate
    unit: fraction
    range: "[0, 1]"
    default: 0.5
    section: Parameter table 6
    monitoring: {table: Parameter table 6, frequency: Once, source: The system's technical specification}
  EG_PJ:
    description: Net electricity made from landfill gas
    quantity: electricity_generated
    kind: amount
    unit: MWh
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
    monitoring:
      table: Parameter table 13
      frequency: Continuous
      source: Electricity meter
      qa: Maintained and tested as its supplier says; checked by the distribution company
  EC_PJ:
    description: Electricity that the project uses, beyond what the baseline would have used
    quantity: electricity_consumed
    kind: amount
    unit: MWh
    instead_of: [import_meters]
    monitoring: {table: Parameter table 14, frequency: Continuous, source: Electricity meter, qa: Maintained and tested as its supplier says; checked by the distribution company}
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
  procedure:
    description: How the baseline scenario and additionality were established
    kind: choice
    default: combined_tool
    rulings: [simplified_heat_baseline]
    options: {combined_tool: By the combined tool, simplified: By the simplified procedure}
  eta_HG_PJ:
    description: Efficiency of the project's heat equipment
    per: j
    kind: rate
    unit: fraction
    range: (0, 1]
    default: 0.60
    section: Parameter table 11
    monitoring: {table: Parameter table 11, frequency: Yearly, source: "Measurement to a recognised standard, or the maker's figure"}
  eta_HG_BL:
    description: Efficiency of the heat equipment in the baseline
    per: j
    kind: rate
    unit: fraction
    range: (0, 1]
    instead_of: [baseline_boiler]
    cases:
      by_kind:
        when: given(baseline_boiler)
        section: Paragraph 51
        provenance: unverified
        note: The defaults of the baseline efficiency tool (TOOL09, BM-T-006) are from memory.
        table:
          by: [baseline_boiler]
          values: {new_gas: 0.92, new_oil: 0.90, old_gas: 0.87, old_oil: 0.85, old_coal: 0.80, other: 1}
      by_default: {when: otherwise, default: 1, rulings: [baseline_heat_efficiency]}
  baseline_boiler:
    description: The kind of boiler that the baseline would have used
    per: boilers
    kind: choice
    options:
      new_gas: New, on natural gas
      new_oil: New, on oil
      old_gas: Old, on natural gas
      old_oil: Old, on oil
      old_coal: Old, on coal
      other: Any other
  EF_CO2_BL_HG:
    description: Emission factor of the fuel that the equipment would have burnt in the baseline
    per: j
    kind: rate
    unit: tCO2e/TJ
    range: "[0, 300]"
    section: Parameter table 5
    monitoring: {table: Parameter table 5, frequency: Once, source: The lower limit in IPCC's table 1.4}
    cases:
      by_fuel:
        when: given(baseline_fuel) or procedure == "simplified"
        cases:
          recalled:
            when: baseline_fuel in ("residual_fuel_oil", "kerosene", "lignite")
            formula: EF_CO2_lower
            provenance: unverified
            note: IPCC's value for this fuel is from memory.
          read: {when: otherwise, formula: EF_CO2_lower}
      absent: {when: otherwise, needs: "Or name its baseline_fuel, or write 0 to claim no displaced heat."}
  baseline_fuel:
    description: The fuel that the equipment would have burnt in the baseline
    per: j
    kind: choice
    default: natural_gas
    section: Paragraph 18
    rulings: [simplified_heat_baseline]
    options:
      diesel: Gas or diesel oil
      residual_fuel_oil: Residual fuel oil
      natural_gas: Natural gas
      lpg: Liquefied petroleum gas
      gasoline: Motor gasoline
      kerosene: Kerosene
      bituminous_coal: Bituminous coal
      lignite: Lignite
  use_exhaust_oxygen:
    description: Whether this intermittent kiln uses equation 20 in place of equation 19
    per: intermittent_kilns
    kind: boolean
    section: Paragraph 52
  EF_CO2_NG:
    description: Average emission factor of the natural gas that is displaced
    kind: rate
    unit: tCO2e/TJ
    range: "[0, 100]"
    section: Paragraph 57
    monitoring: {table: Paragraph 57, source: The fossil fuel tool}
  methane_delivered:
    description: Methane that the trucks delivered to consumers
    per: trucks
    kind: amount
    unit: tCH4
    monitoring: {table: Parameter table 15, frequency: Each batch, source: The gas-stream tool}

parameters:
  OX_top_layer:
    description: Share of the methane that the site's top layer would have oxidised
    quantity: oxidation
    unit: fraction
    range: "[0, 1]"
    value: 0.1
    section: Parameter table 1
  GWP_CH4: {monitoring: {table: Parameter table 3, frequency: Updated with each IPCC assessment report, source: IPCC}}
  NCV_CH4:
    description: Heat that a tonne of methane gives, net
    unit: TJ/tCH4
    range: (0, 0.1]
    value: 0.0504
    section: Parameter table 4
  EF_CO2_lower:
    description: Lower limit of IPCC's emission factor for the baseline fuel
    per: j
    unit: tCO2e/TJ
    document: IPCC 2006 Guidelines, volume 2
    section: Table 1.4
    provenance: secondary
    table:
      by: [baseline_fuel]
      values:
        {diesel: 72.6, residual_fuel_oil: 75.5, natural_gas: 54.3, lpg: 61.6, gasoline: 67.5, kerosene: 70.8,
         bituminous_coal: 89.5, lignite: 90.9}
  fd_CH4_HG_default:
    description: Share of the methane that this type of equipment destroys
    per: j
    unit: fraction
    range: "[0, 1]"
    section: Parameter table 7
    cases:
      intermittent_kiln: {when: device.type == "intermittent_kiln", value: 0.9}
      other: {when: otherwise, value: 1}
  DEFT_SP:
    description: Default emission factor for leaks from a dedicated pipeline
    unit: tCO2e/TJ
    value: 2.2
    section: Footnote 4

checks:
  low_flare_efficiency:
    code: high_flare_efficiency
    term: flare_efficiency
    when: flare_efficiency > 0.8 and flare_efficiency <= 0.9 and given(flaring.low_height) and flaring.low_height
    message: The efficiency of {flare_efficiency} is above the default of 0.8 for a flare of low height.
    rulings: [flare_totals]
  requirement_below_default:
    code: baseline_below_default
    term: F_CH4_BL_R
    when: given(F_CH4_BL_R) and requirement == "capture_and_flare" and F_CH4_BL_R < 0.2 * F_CH4_PJ_capt * (1 - 1e-9)
    message: The supplied {F_CH4_BL_R} is less than the 20 % of the captured methane that equation 10 fixes.
    equation: "10"
  existing_system_below_default:
    code: baseline_below_default
    term: F_CH4_BL_sys
    when: given(F_CH4_BL_sys) and existing_system == "no_data" and F_CH4_BL_sys < 0.2 * F_CH4_PJ * (1 - 1e-9)
    message: The supplied {F_CH4_BL_sys} is less than the 20 % of the project's methane that equation 15 fixes.
    equation: "15"
  requirement_contradicted:
    code: baseline_case_contradicted
    term: F_CH4_BL
    when: (requirement == "none" and given(F_CH4_BL_R)) or (requirement != "percentage" and given(rho_reg))
    message: The request gives figures for a requirement, but `requirement` is {requirement}, so they do not reach the baseline.
    section: Table 3
  existing_system_contradicted:
    code: baseline_case_contradicted
    term: F_CH4_BL
    when: >-
      (existing_system == "none" and given(F_CH4_BL_sys))
      or (existing_system in ("none", "no_data") and (given(existing_systems) or given(F_CH4_BL_prior)))
    message: The request gives figures for an existing system, but `existing_system` is {existing_system}, so they do not reach the baseline.
    section: Table 3
  captured_in_forecast:
    code: not_an_input
    severity: error
    term: F_CH4_PJ_capt
    when: mode == "ex_ante" and given(F_CH4_PJ_capt)
    message: In a forecast the methane captured is equation 5. Leave F_CH4_PJ_capt out.
    rulings: [captured_methane]
  electricity_exceeds_gas:
    code: energy_exceeds_gas
    term: EG_PJ
    monthly: true
    when: (mode == "ex_post" and EG_PJ > F_CH4_EL * 14 [MWh/tCH4]) or (mode == "ex_ante" and EG_PJ > F_CH4_PJ * 14 [MWh/tCH4])
    message: The electricity ({EG_PJ}) is more than all the energy in the methane burnt for it.
    rulings: [plausibility]
  implausible_efficiency:
    term: EG_PJ
    monthly: true
    when: >-
      mode == "ex_post" and EG_PJ > 0 and EG_PJ <= F_CH4_EL * 14 [MWh/tCH4]
      and (EG_PJ > 0.48 * F_CH4_EL * 14 [MWh/tCH4] or EG_PJ < 0.15 * F_CH4_EL * 14 [MWh/tCH4])
    message: >-
      {EG_PJ} from {F_CH4_EL} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the
      gas meter, the electricity meter and their units.
    rulings: [plausibility]
  heat_total_displaces_nothing:
    code: heat_not_claimed
    severity: info
    term: F_CH4_HG
    when: not given(j) and F_CH4_HG > 0
    message: No displaced heat is claimed for {F_CH4_HG}. Equation 17 works by equipment, so describe each piece as a device.
    section: Paragraph 49
  heat_factor_above_lower_limit:
    term: EF_CO2_BL_HG
    when: >-
      given(EF_CO2_BL_HG) and ((given(baseline_fuel) and EF_CO2_BL_HG > EF_CO2_lower * (1 + 1e-9))
      or (not given(baseline_fuel) and EF_CO2_BL_HG > 90.9 [tCO2e/TJ]))
    message: >-
      EF_CO2_BL_HG is {EF_CO2_BL_HG}, above IPCC's lower limit for its baseline_fuel, or for every fuel that baseline_fuel
      lists. The text asks for the lower limit.
    section: Parameter table 5
  simplified_captive_factor:
    code: out_of_range
    severity: error
    term: BE_EC
    when: given(electricity.EG_captive) and electricity.baseline_supply == "captive" and procedure == "simplified"
    message: Under the simplified procedure, off-grid electricity takes the tool's default factor. Leave captive_fuels and EG_captive out.
    section: Paragraph 17
  start_after_period:
    code: out_of_range
    severity: error
    term: project_start_year
    when: project_start_year > period.year or not any(decay_prior.deposit_years, decay_prior.deposit_years <= project_start_year - 1)
    message: project_start_year must be after the first year of waste, and no later than the period.
    section: Paragraph 43
  trucks_without_journeys:
    term: PE_TR
    when: PE_TR == 0 and F_CH4_NG_TR > 0
    message: Gas was sent by truck, but the journeys are reported to emit nothing.
    section: Paragraph 62
  nothing_destroyed:
    term: F_CH4_PJ
    when: F_CH4_PJ == 0
    message: No methane is reported as flared or used.
    equation: "3"
  baseline_exceeds_project:
    term: BE_CH4
    when: BE_CH4 < 0
    message: The baseline would have destroyed more than the project is credited with, so BE_CH4 is negative.
    equation: "2"
  generation_given_twice:
    code: given_twice
    severity: error
    term: BE_CH4_SWDS
    when: >-
      given(BE_CH4_SWDS) and not given(project_start_year)
      and (given(decay.waste) or given(decay.waste_by_type) or given(decay.monthly_waste))
    message: BE_CH4_SWDS is given, and so is the waste from which it would be worked out. Give one.
    section: Paragraph 32
  gwp_inside_generation:
    code: gwp_inside_supplied_term
    term: BE_CH4_SWDS
    when: given(BE_CH4_SWDS) and overridden(GWP_CH4)
    message: BE_CH4_SWDS was supplied, so it has a GWP inside it that the override of GWP_CH4 does not change.
    equation: "5"
  forecast_uses_exceed_capture:
    code: used_exceeds_captured
    term: F_CH4_PJ
    when: mode == "ex_ante" and F_CH4_HG + F_CH4_NG > F_CH4_PJ
    message: The forecast sends more methane to heat and supply than it captures ({F_CH4_PJ}).
    rulings: [gas_balance]
  prior_capture_exceeds_generation:
    term: F_CH4_hist
    when: F_CH4_BL_prior > F_CH4_prior
    message: More methane was captured before the project ({F_CH4_BL_prior}) than the site generated ({F_CH4_prior}).
    equation: "14"
  delivered_exceeds_sent:
    term: methane_delivered
    when: methane_delivered > methane_loaded
    message: More methane was delivered ({methane_delivered}) than was loaded ({methane_loaded}). Leaks are never below 0.
    rulings: [supply_routes]
  simplified_fuel:
    code: out_of_range
    severity: error
    term: EF_CO2_BL_HG
    when: EF_CO2_BL_HG > 54.3 [tCO2e/TJ] and procedure == "simplified"
    message: Under the simplified procedure the baseline fuel is natural gas. Leave EF_CO2_BL_HG and baseline_fuel out.
    section: Paragraph 18
  simplified_efficiency:
    code: out_of_range
    severity: error
    term: eta_HG_BL
    when: (eta_HG_BL < 0.92 or (eta_HG_BL < 1 and device.type != "boiler")) and procedure == "simplified"
    message: Under the simplified procedure the baseline is new gas-fired equipment. Leave eta_HG_BL out, or set baseline_boiler to new_gas.
    section: Paragraph 18

conditions:
  new_or_improved_capture:
    text: >-
      The project installs a capture system where there was none, or invests in one whose gas was only vented or
      flared. If an active system cannot be metered apart from the project's, its historical data exist.
    section: Paragraph 6(a) and (b)
    fails_when: given(positive_list.gas_used_before) and positive_list.gas_used_before
  eligible_use:
    text: >-
      The gas is flared, makes electricity, makes heat in a boiler, air heater, brick kiln or glass furnace, or is
      supplied by gas network, truck or dedicated pipeline.
    section: Paragraph 6(c)
  recycling_not_reduced:
    text: The project does not reduce the organic waste that would have been recycled.
    section: Paragraph 6
  gas_would_be_released:
    text: >-
      The most plausible baseline is that the gas is released, or captured and flared. For a new site, any such capture
      would be at a managed site.
    section: Paragraph 7(a) and (d)
  electricity_would_be_fossil:
    text: The electricity would have come from the grid or from captive fossil-fired plants.
    section: Paragraph 7(b)(i)
    asked_when: BE_EC > 0 and mode != "additionality"
  heat_would_be_fossil:
    text: The heat would have come from fossil fuel, in equipment inside the project's boundary.
    section: Paragraph 7(b)(ii)
    asked_when: given(j)
  no_other_methodology:
    text: The project is not combined with another approved methodology.
    section: Paragraph 8(a)
  management_unchanged:
    text: The site's management was not changed on purpose to make more methane.
    section: Paragraph 8(b)

boundary:
  section: Paragraph 13 and Table 2
  text: >-
    The site where the gas is captured; the places where it is flared or used; the power plants that supply the
    project or that it displaces; the heat equipment that it displaces; and the carriage of gas to consumers.
  sources:
    - {side: baseline, source: Decomposition of waste, included: [CH4], excluded: [N2O, CO2]}
    - {side: baseline, source: Electricity, included: [CO2], excluded: [CH4, N2O]}
    - {side: baseline, source: Heat, included: [CO2], excluded: [CH4, N2O]}
    - side: baseline
      source: Use of natural gas
      included: [CO2]
      excluded: [CH4, N2O]
      note: Table 2 marks CO2 as excluded and the next row as included, but equation 21 counts CO2.
    - {side: project, source: "Fossil fuel, other than for electricity or transport", included: [CO2], excluded: [CH4, N2O]}
    - {side: project, source: Electricity used, included: [CO2], excluded: [CH4, N2O]}
    - {side: project, source: Flaring, included: [CH4], excluded: [CO2, N2O]}
    - {side: project, source: Distribution by truck and dedicated pipeline, included: [CO2, CH4], excluded: [N2O]}
baseline_scenarios:
  LFG1: {text: "The project, without being registered", eligible: false, section: Paragraph 20}
  LFG2: {text: "Release of the gas, or capture and flaring at a managed site", eligible: true, section: Paragraph 20}
  LFG3: {text: "Release of the gas, or capture and flaring at an unmanaged site (not for a new site)", eligible: true, section: Paragraph 20}
  LFG4: {text: Part of the organic waste is recycled, eligible: false, section: Paragraph 20}
  LFG5: {text: Part of the organic waste is treated aerobically, eligible: false, section: Paragraph 20}
  LFG6: {text: Part of the organic waste is incinerated, eligible: false, section: Paragraph 20}
  E1: {text: "Electricity from the gas, without being registered", eligible: false, section: Paragraph 21}
  E2: {text: Captive power plants (eligible only if fossil-fired), eligible: true, section: Paragraph 21}
  E3: {text: Plants on the grid, eligible: true, section: Paragraph 21}
  H1: {text: "Heat from the gas, without being registered", eligible: false, section: Paragraph 21}
  H2: {text: A fossil-fired cogeneration plant, eligible: true, section: Paragraph 21}
  H3: {text: A renewable cogeneration plant, eligible: false, section: Paragraph 21}
  H4: {text: "Fossil-fired boilers, air heaters, glass furnaces or kilns", eligible: true, section: Paragraph 21}
  H5: {text: The same on renewable energy, eligible: false, section: Paragraph 21}
  H6: {text: "Another source, such as district heat", eligible: false, section: Paragraph 21}
  H7: {text: "Another technology, such as heat pumps or solar heat", eligible: false, section: Paragraph 21}
  NG: {text: "Natural gas, for gas that is supplied to consumers", eligible: true, section: Paragraph 21}
additionality: >-
  By the positive list, which mode `additionality` applies, or by the combined tool, which Flaretrace does not
  evaluate. Under the latter, the baseline fuel must be shown to be available (paragraph 22). There is no leakage to count.

duties:
  site_management:
    description: Management of the site, against its original design
    table: Parameter table 8
    frequency: Yearly
    source: The design, technical specifications and regulations
  Op:
    description: Whether each piece of equipment works, by its temperature, flame or output (not output for kilns)
    table: Parameter table 12
    frequency: Hourly, from measurements at least every minute
  capex_and_opex:
    description: Investment and running costs, under the simplified procedure
    table: Parameter table 17
    frequency: At the first issuance after each phase
    source: Contracts for building and maintenance
    qa: Independent financial audit
  tariff:
    description: Tariff of the exported electricity, under the simplified procedure
    table: Parameter table 18
    frequency: At the first issuance after each phase
    source: The power purchase agreement
    qa: Independent financial audit
  heat_revenue:
    description: Revenue or savings from heat, under the simplified procedure
    table: Parameter table 19
    frequency: At the first issuance after each phase
    source: The heat supply agreement, or earlier purchases of heat
    qa: Independent financial audit

rulings:
  misprints:
    reading: >-
      F_CH4,PL is F_CH4,PJ. References to sections 4.4.1.3 and 4.4.3.x mean 4.3.1.x or 4.3.3.x, and paragraph 27(a) means the
      gas-stream tool where it names BM-T-006.
    reason: No such term or sections exist, and the named tool is about baseline efficiency.
  oxidation_on_project_methane:
    reading: Oxidation reduces the project's methane only, and not the baseline's. The result may be negative.
    reason: That is how equation 2 is printed.
  oxidation_twice_ex_ante:
    reading: In a forecast, oxidation is applied in the decay tool and again in equation 2.
    reason: Both are printed so, and it gives fewer credits.
  case_from_choices:
    reading: The case of Table 3 follows from the choices `requirement` and `existing_system`, which are both required.
    reason: Assuming case 1 would raise the credits.
  layout_of_paragraph_37:
    reading: Equations 9 and 10 are cases of paragraph 36.
    reason: They are printed under option 2 of paragraph 37, but describe kinds of requirement.
  captured_methane:
    reading: >-
      Methane captured is the main meter's, or else all that is sent to flares, engines and heat equipment, working or
      not. A site that supplies gas needs the main meter. In a forecast it is equation 5.
    reason: Option 2 leaves supplied gas out, which would shrink the baseline.
  existing_meter:
    reading: In equation 12, the methane sent to the flare is that of the existing system's own meter.
    reason: It shares its symbol with the term of equation 4, but paragraph 40 meters another pipe.
  historic_share:
    reading: Equation 14 multiplies the methane of equation 3, which the project flares or uses.
    reason: That is what its symbol means, although its legend speaks of the methane captured.
    alternatives:
      captured: Equation 14 multiplies the methane captured.
  supply_routes:
    reading: >-
      Equation 21 takes all three supply routes, 25 only the dedicated pipeline, and 24 only trucks, never below 0. A
      deduction for a truck's instruments does not shrink its leak.
    reason: Equations 21 and 25 use one symbol with different definitions, and a negative leak would earn credits.
  kilns:
    reading: >-
      A continuous kiln needs equation 20. From totals, and in a forecast, the caller gives that equation's share of
      the kiln's methane. An intermittent kiln may use equation 19, at 0.9.
    reason: Parameter table 7 has no default for a continuous kiln.
  simplified_heat_baseline:
    reading: Under the simplified procedure, the heat baseline is new equipment on natural gas. Otherwise the fuel must be named.
    reason: Paragraph 18 fixes that baseline.
  baseline_heat_efficiency:
    reading: The baseline's heat equipment is 100 % efficient unless the request says otherwise.
    reason: It gives the fewest credits.
  flares_by_minute:
    reading: Flares are judged minute by minute under the flaring tool. Op is for the equipment that paragraph 26 lists.
    reason: Paragraph 30 sends flares to the tool, although paragraph 29 also points to the rules on working hours.
    alternatives:
      whole_hours: A flare also earns nothing in an hour in which Op is 0.
  tools_as_cdm:
    reading: India's tools are taken to equal the CDM tools of the same titles.
    reason: Their own texts were not available.
