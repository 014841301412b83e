# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: BM-WA03.002
version: "1.0"
title: Flaring or use of landfill gas
issuer: Bureau of Energy Efficiency, India
provenance: primary
provenance_note: The text of 27 March 2025. India's tools were not available, and are taken to equal the CDM's.
in_force_from: 2025-03-27
programme: ccts

equations:
  "1": BE = BE_CH4 + BE_EC + BE_HG + BE_NG
  "2": {formula: BE_CH4 = ((1 - OX_top_layer) * F_CH4_PJ - F_CH4_BL) * GWP_CH4, rulings: [oxidation_on_project_methane, misprints]}
  "3": {formula: F_CH4_PJ = F_CH4_flared + F_CH4_EL + F_CH4_HG + F_CH4_NG, note: For a monitoring period.}
  "4": F_CH4_flared = F_CH4_sent_flare - PE_flare / GWP_CH4
  "5": {formula: F_CH4_PJ = eta_PJ * BE_CH4_SWDS / GWP_CH4, note: For a forecast.}
  "6": F_CH4_BL = 0
  "7": F_CH4_BL = F_CH4_BL_R
  "8": {formula: F_CH4_BL_R = rho_reg * F_CH4_PJ_capt, note: If a share of the gas must be flared.}
  "9": {formula: F_CH4_BL_R = 0, note: If only a capture system is required.}
  "10": {formula: F_CH4_BL_R = 0.2 * F_CH4_PJ_capt, note: "If capture and flaring are required, with no amount or share."}
  "11": F_CH4_BL = F_CH4_BL_sys
  "12":
    formula: F_CH4_BL_sys = F_CH4_sent_flare
    note: If the existing system is metered apart. The flare is that system's own.
    rulings: [existing_meter]
  "13": {formula: F_CH4_BL_sys = F_CH4_hist, note: If the existing system's capture in the year before the project is known.}
  "14":
    formula: F_CH4_hist = F_CH4_BL_x_1 / F_CH4_x_1 * F_CH4_PJ
    where: {F_CH4_BL_x_1: F_CH4_BL_prior, F_CH4_x_1: F_CH4_prior}
    rulings: [historic_share]
  "15": {formula: F_CH4_BL_sys = 0.2 * F_CH4_PJ, note: If nothing is known of it.}
  "16": F_CH4_BL = max(F_CH4_BL_R, F_CH4_BL_sys)
  "17": BE_HG = NCV_CH4 * sum(j, R_efficiency * F_CH4_HG_dest * EF_CO2_BL_HG)
  "18": R_efficiency = min(1, eta_HG_PJ / eta_HG_BL)
  "19":
    formula: F_CH4_HG_dest = fd_CH4_HG_j_default * F_CH4_HG
    where: {fd_CH4_HG_j_default: fd_CH4_HG_default, F_CH4_HG: methane_used}
    note: For each piece of heat equipment but a continuous kiln.
  "20":
    formula: F_CH4_HG_dest = sum(hour, fd_CH4_kiln * F_CH4_HG_kiln)
    note: >-
      For a kiln. F_CH4_HG_kiln is the hour's methane, and 0 if Op is 0. fd_CH4_kiln is 1 in an hour with oxygen in the
      exhaust, and else 0.
  "21": {formula: "BE_NG = 0.0504 [TJ/tCH4] * F_CH4_NG * EF_CO2_NG", rulings: [supply_routes]}
  "22": PE = PE_EC + PE_FC + PE_DT + PE_SP
  "23": PE_DT = PE_TR + PE_leaks
  "24": PE_leaks = GWP_CH4 * (F_CH4_NG_TR - F_CH4_NG_cons)
  "25": {formula: "PE_SP = 0.0504 [TJ/tCH4] * DEFT_SP * F_CH4_NG", where: {F_CH4_NG: F_CH4_NG_SP}, rulings: [supply_routes]}
  "26": ER = BE - PE

terms:
  BE: {description: Baseline emissions, unit: tCO2e}
  BE_CH4: {description: Baseline emissions of methane from the site, unit: tCO2e}
  F_CH4_PJ: {description: Methane that the project flares or uses, unit: tCH4}
  F_CH4_flared: {description: Methane destroyed by flaring, unit: tCH4}
  F_CH4_BL:
    description: Methane that would have been flared in the baseline
    unit: tCH4
    rulings: [case_from_choices]
    cases:
      case_1: {when: requirement == "none" and existing_system == "none", printed: "6"}
      case_2: {when: requirement != "none" and existing_system == "none", printed: "7"}
      case_3: {when: requirement == "none" and existing_system != "none", printed: "11"}
      case_4: {when: requirement != "none" and existing_system != "none", printed: "16"}
  F_CH4_BL_R:
    description: Methane that a requirement would have had flared in the period (write a yearly duty with its unit, as 500 tCH4/yr)
    unit: tCH4
    monitoring: {table: Parameter table 9, frequency: Yearly, source: "Regulations, contracts, or rules on safety and odour"}
  F_CH4_BL_sys: {description: Methane that the existing system would have flared, unit: tCH4}
  F_CH4_hist: {description: Methane that the existing system would have destroyed at its historical rate, unit: tCH4}
  BE_HG: {description: Baseline emissions from the heat that is displaced, unit: tCO2e}
  R_efficiency: {description: The equipment's efficiency relative to the baseline's, unit: fraction, per: j}
  F_CH4_HG_dest: {description: Methane that the equipment destroys, unit: tCH4, per: j}
  BE_NG: {description: Baseline emissions from the natural gas that is displaced, unit: tCO2e}
  PE: {description: Project emissions, unit: tCO2e}
  PE_DT: {description: Emissions from distributing the gas by truck, unit: tCO2e}
  PE_leaks: {description: Emissions from methane lost on the trucks, unit: tCO2e}
  PE_SP: {description: Emissions from leaks in a dedicated pipeline, unit: tCO2e}
  ER: {description: Emission reductions, unit: tCO2e}
  F_CH4_sent_flare:
    description: Methane sent to flares
    unit: tCH4
    section: Paragraph 29
    monitoring: {table: Paragraph 29, frequency: Hourly, source: The gas-stream tool}
  PE_flare:
    description: Project emissions from methane that passed the flares unburnt
    unit: tCO2e
    note: Worked out for each flare, and summed.
    monitoring: {table: Paragraph 30, frequency: As the flaring tool says, source: The flaring tool}
  F_CH4_EL:
    description: Methane used to make electricity
    unit: tCH4
    section: Paragraph 26
    note: >-
      It is 0 in an hour in which Op is 0. One meter may serve several devices if all are shown to work, at the lowest
      efficiency among them (paragraph 27).
    monitoring: {table: Paragraph 26, frequency: Hourly, source: "The gas-stream tool, in working hours"}
  F_CH4_HG: {description: Methane used to make heat, unit: tCH4, section: Paragraph 26}
  F_CH4_NG:
    description: Methane sent to the gas network, a dedicated pipeline or trucks
    unit: tCH4
    section: Paragraph 26
    monitoring: {table: Parameter table 20, frequency: "Continuous, or by batch for trucks", source: The gas-stream tool}
  BE_CH4_SWDS:
    description: Methane that the site would generate in the baseline
    unit: tCO2e
    section: Paragraph 32
    note: The decay tool runs with f = 0, from the site's first year of waste. Earlier studies may give the composition.
  F_CH4_PJ_capt:
    description: Methane captured by the project
    unit: tCH4
    section: Paragraph 37
    note: Either from one meter ahead of any split, or as all that is sent to flares, power and heat, whatever their working hours.
  F_CH4_prior:
    description: Methane that the site generated in the year before the project (F_CH4,x-1)
    unit: tCH4
    section: Paragraph 43
    note: The decay tool runs with f = 0, from the site's first year of waste. Earlier studies may give the composition.
  BE_EC:
    description: Baseline emissions from the electricity that is displaced
    unit: tCO2e
    section: Paragraph 48
    note: >-
      Under the simplified procedure, exports displace the grid, and supply off the grid takes the tool's default
      (paragraph 17). A forecast may leave out energy that starts after its first year (paragraph 68).
  PE_EC: {description: Emissions from the electricity that the project uses, unit: tCO2e, section: Paragraph 59}
  PE_FC:
    description: Emissions from the fossil fuel that the project burns, other than for electricity
    unit: tCO2e
    section: Paragraph 60
    note: Beyond what capture in the baseline would have burnt.
  PE_TR: {description: Emissions from the trucks' journeys, unit: tCO2e, section: Paragraph 62}
  F_CH4_NG_TR:
    description: Methane sent to trucks
    unit: tCH4
    section: Paragraph 63
    monitoring: {table: Parameter table 16, frequency: Each batch}
  F_CH4_NG_cons:
    description: Methane that the trucks delivered to consumers
    unit: tCH4
    section: Paragraph 63
    monitoring: {table: Parameter table 15, frequency: Each batch, source: The gas-stream tool}
  F_CH4_NG_SP: {description: Methane sent through a dedicated pipeline, unit: tCH4, section: Paragraph 64}
  Q_O2_kiln: {description: Mean share of oxygen in the kiln's exhaust, unit: fraction, per: [devices, hour], section: Paragraph 54}
  methane_used: {description: Methane sent to the device in the hours in which it worked, unit: tCH4, per: devices} # F_CH4,HG,j
  considered: {description: "Whether the listed scenario is among the alternatives, or is ruled out", section: Paragraphs 20 and 21}

inputs:
  fuel_available: {description: "Whether the baseline's fuel is available in the country, without limits on its supply", section: Paragraph 22}
  requirement:
    description: What regulation, contract, safety or odour required of the site when the project began
    kind: choice
    options:
      none: Nothing
      amount: That an amount of methane be flared
      percentage: That a share of the captured gas be flared
      capture_only: That a capture system be installed, with no duty to flare
      capture_and_flare: That gas be captured and flared, with no amount or share named
    section: Table 3
  existing_system:
    description: Whether a capture system ran in the year before the project, and what is known of it
    kind: choice
    options:
      none: There was none
      metered: It is metered apart from the project's, which does not affect it
      historic: What it captured in the year before the project is known
      no_data: Nothing is known of what it captured
    section: Table 3
  rho_reg:
    description: Share of the captured gas that must be flared
    unit: fraction
    kind: rate
    monitoring: {table: Parameter table 10, frequency: Yearly, source: "Regulations, contracts, or rules on safety and odour"}
  F_CH4_BL_prior:
    description: Methane captured and destroyed in the year before the project (F_CH4,BL,x-1)
    unit: tCH4
    kind: rate
    monitoring: {table: Parameter table 2, frequency: Once, source: The operator's records, fixed: true}
  eta_PJ:
    description: Efficiency of the capture system that will be installed
    unit: fraction
    kind: rate
    section: Parameter table 6
    default: 0.5
    monitoring: {table: Parameter table 6, frequency: Once, source: The system's technical specification, fixed: true}
  EG_PJ:
    description: Net electricity made from landfill gas
    unit: MWh
    kind: amount
    monitoring:
      table: Parameter table 13
      frequency: Continuous
      source: Electricity meter
      qa: Maintained and tested as its supplier says; checked by the distribution company
  EC_PJ:
    description: Electricity that the project uses, beyond what the baseline would have used
    unit: MWh
    kind: amount
    monitoring:
      table: Parameter table 14
      frequency: Continuous
      source: Electricity meter
      qa: Maintained and tested as its supplier says; checked by the distribution company
  eta_HG_PJ:
    description: Efficiency of the project's heat equipment
    unit: fraction
    kind: rate
    per: j
    section: Parameter table 11
    default: 0.6
    monitoring:
      table: Parameter table 11
      frequency: Yearly
      source: Measurement to a recognised standard, or the maker's figure
  eta_HG_BL:
    description: Efficiency of the heat equipment in the baseline
    unit: fraction
    kind: rate
    per: j
    note: It is 1, or the default efficiency of the kind of boiler, as paragraph 18 allows.
  EF_CO2_BL_HG:
    description: Emission factor of the fuel that the equipment would have burnt in the baseline
    unit: tCO2e/TJ
    kind: rate
    per: j
    section: Parameter table 5
    monitoring: {table: Parameter table 5, frequency: Once, source: The lower limit in IPCC's table 1.4, fixed: true}
  EF_CO2_NG:
    description: Average emission factor of the natural gas that is displaced
    unit: tCO2e/TJ
    kind: rate
    section: Paragraph 57
    monitoring: {table: Paragraph 57, source: The fossil fuel tool}

parameters:
  OX_top_layer:
    description: Share of the methane that the site's top layer would have oxidised
    unit: fraction
    section: Parameter table 1
    value: 0.1
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    note: The text prints 29.8, which the programme ccts gives.
    monitoring: {table: Parameter table 3, frequency: Updated with each IPCC assessment report, source: IPCC, fixed: true}
  NCV_CH4: {description: "Heat that a tonne of methane gives, net", unit: TJ/tCH4, section: Parameter table 4, value: 0.0504}
  fd_CH4_HG_default:
    description: Share of the methane that this type of equipment destroys
    unit: fraction
    per: j
    section: Parameter table 7
    cases:
      intermittent_kiln: {when: device.type == "intermittent_kiln", value: 0.9}
      other: {when: otherwise, value: 1}
  DEFT_SP:
    description: Default emission factor for leaks from a dedicated pipeline
    unit: tCO2e/TJ
    section: Footnote 4
    value: 2.2

sets:
  j: {description: Each piece of heat equipment}

tools:
  fuel: {ref: TOOL03@03, known_as: BM-T-002, section: Paragraph 60, provenance: secondary, rulings: [tools_as_cdm]}
  electricity: {ref: TOOL05@03, known_as: BM-T-003, section: Paragraphs 48 and 59, provenance: secondary, rulings: [tools_as_cdm]}
  flaring: {ref: TOOL06@04, known_as: BM-T-004, section: Paragraph 30, provenance: secondary, rulings: [tools_as_cdm]}
  gas_stream: {known_as: BM-T-005, section: Paragraph 26, provenance: secondary, rulings: [tools_as_cdm]}
  boiler_defaults: {ref: TOOL09@03, known_as: BM-T-006, section: Paragraph 51, provenance: secondary, rulings: [tools_as_cdm]}
  freight: {ref: TOOL12@01.1, known_as: BM-T-007, section: Paragraph 62, provenance: secondary, rulings: [tools_as_cdm]}
  decay: {ref: TOOL04@06.0.1, known_as: BM-T-011, section: Paragraph 32, provenance: secondary, rulings: [tools_as_cdm]}
  decay_prior: {ref: TOOL04@06.0.1, known_as: BM-T-011, section: Paragraph 43, provenance: secondary, rulings: [tools_as_cdm]}
  combined: {ref: TOOL02@02.2, known_as: BM-T-001, section: Paragraph 19, provenance: secondary, rulings: [tools_as_cdm]}
  positive_list: {ref: TOOL32@04, known_as: BM-T-012, section: Paragraph 15, provenance: secondary, rulings: [tools_as_cdm]}

conditions:
  new_or_improved_capture:
    text: >-
      The project installs a capture system where there was none and none would have been built, or invests in one whose
      gas was only vented or flared. If an active system cannot be metered apart from the project's, its historical data
      exist.
    section: Paragraph 6(a) and (b)
  eligible_use:
    text: >-
      The gas is flared, makes electricity, makes heat in a boiler, air heater, brick kiln or glass furnace, or is
      supplied by gas network, truck or dedicated pipeline.
    section: Paragraph 6(c)
  recycling_not_reduced: {text: The project does not reduce the organic waste that would have been recycled., section: Paragraph 6}
  gas_would_be_released:
    text: >-
      The most plausible baseline is that the gas is released, or captured and flared. For a new site, any such capture
      would be at a managed site.
    section: Paragraph 7(a) and (d)
  unmanaged_site_is_not_new:
    text: The site is not new. Only an existing site may have an unmanaged one (LFG3) as its baseline.
    section: Paragraph 7(d)
  electricity_would_be_fossil:
    text: The electricity would have come from the grid or from captive fossil-fired plants.
    section: Paragraph 7(b)(i)
  heat_would_be_fossil:
    text: The heat would have come from fossil fuel, in equipment inside the project's boundary.
    section: Paragraph 7(b)(ii)
  no_other_methodology: {text: The project is not combined with another approved methodology., section: Paragraph 8(a)}
  management_unchanged: {text: The site's management was not changed on purpose to make more methane., section: Paragraph 8(b)}

boundary:
  section: Paragraph 13 and Table 2
  text: >-
    The site where the gas is captured; the places where it is flared or used; the power plants that supply the project
    or that it displaces; the heat equipment that it displaces; and the carriage of gas to consumers.
  sources:
    - {side: baseline, source: Decomposition of waste, included: [CH4], excluded: [N2O, CO2]}
    - {side: baseline, source: Electricity, included: [CO2], excluded: [CH4, N2O]}
    - {side: baseline, source: Heat, included: [CO2], excluded: [CH4, N2O]}
    - side: baseline
      source: Use of natural gas
      included: [CO2]
      excluded: [CH4, N2O]
      note: Table 2 of India's text marks CO2 as excluded and the next row as included, but equation 21 counts CO2.
    - {side: project, source: "Fossil fuel, other than for electricity or transport", included: [CO2], excluded: [CH4, N2O]}
    - {side: project, source: Electricity used, included: [CO2], excluded: [CH4, N2O]}
    - {side: project, source: Flaring, included: [CH4], excluded: [CO2, N2O]}
    - {side: project, source: Distribution by truck and dedicated pipeline, included: [CO2, CH4], excluded: [N2O]}
baseline_scenarios:
  LFG1: {text: "The project, without being registered", eligible: false, section: Paragraph 20}
  LFG2: {text: "Release of the gas, or capture and flaring at a managed site", eligible: true, section: Paragraph 20}
  LFG3:
    text: Release of the gas, or capture and flaring at an unmanaged site (not for a new site)
    eligible: true
    section: Paragraph 20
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
  By the positive list, or by the combined tool with the scenarios of paragraphs 20 and 21.
  Under the latter, the baseline fuel must be shown to be available (paragraph 22). There is no leakage to count. Each
  tool's own conditions apply too (paragraph 9).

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
    qa: One missing or low temperature, a break in the flame, or no output voids the hour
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
      In India's text, BM WA03.002, F_CH4,PL is F_CH4,PJ. Its references to sections 4.4.1.3 and 4.4.3.x mean 4.3.1.x or
      4.3.3.x, and its paragraph 27(a) means the gas-stream tool where it names BM-T-006. EG_EC in its parameter table 14
      is EC_PJ.
    reason: India's text has no such term or sections, and the named tool is about baseline efficiency.
  oxidation_on_project_methane:
    reading: Oxidation reduces the project's methane only, and not the baseline's. The result may be negative.
    reason: That is how India's text prints equation 2.
  case_from_choices:
    reading: The case in Table 3 of India's text follows from the choices `requirement` and `existing_system`, which are both required.
    reason: Assuming case 1 would raise the credits.
  existing_meter:
    reading: In equation 12, the methane sent to the flare is that of the existing system's own meter.
    reason: It shares its symbol with the term of equation 4, but paragraph 40 of India's text meters another pipe.
  supply_routes:
    reading: >-
      Equation 21 takes all three supply routes, 25 only the dedicated pipeline, and 24 only trucks, never below 0. A
      deduction for a truck's instruments does not shrink its leak.
    reason: In India's text, equations 21 and 25 use one symbol with different definitions, and a negative leak would earn credits.
  kilns:
    reading: >-
      A continuous kiln needs equation 20. From totals, and in a forecast, the caller gives that equation's share of the
      kiln's methane. An intermittent kiln may use equation 19, at 0.9.
    reason: Parameter table 7 of India's text has no default for a continuous kiln.
  simplified_heat_baseline:
    reading: Under the simplified procedure, the heat baseline is new equipment on natural gas. Otherwise the fuel must be named.
    reason: Paragraph 18 of India's text fixes that baseline.
  tools_as_cdm:
    reading: India's tools are taken to equal the CDM tools of the same titles.
    reason: Their own texts were not available.
  historic_share:
    reading: Equation 14 multiplies the methane of equation 3, which the project flares or uses.
    reason: That is what its symbol means, although its legend in India's text speaks of the methane captured.
    alternatives: {captured: Equation 14 multiplies the methane captured.}
  captured_methane:
    reading: >-
      Methane captured is the main meter's, or else all that is sent to flares, engines and heat equipment, working or
      not. A site that supplies gas needs the main meter. In a forecast it is equation 5.
    reason: Option 2 in paragraph 37 of India's text leaves supplied gas out, which would shrink the baseline.
  flares_by_minute:
    reading: Flares are judged minute by minute under the flaring tool. Op is for the equipment that paragraph 26 of India's text lists.
    reason: Paragraph 30 of India's text sends flares to the tool, although its paragraph 29 also points to the rules on working hours.
    alternatives: {whole_hours: A flare also earns nothing in an hour in which Op is 0.}
  layout_of_paragraph_37:
    reading: In India's text, equations 9 and 10 are cases of paragraph 36.
    reason: India's text prints them under option 2 of paragraph 37, but they describe kinds of requirement.
