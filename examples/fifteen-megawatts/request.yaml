# A synthetic 15 MW project in India. No real landfill is behind its figures.
#
#     flaretrace evaluate examples/fifteen-megawatts/request.yaml --no-trace
#     flaretrace evaluate examples/fifteen-megawatts/request.yaml --mode additionality
methodology: BM-WA03.002@1.0
mode: ex_ante
period: {start: 2027-01-01, end: 2036-12-31, timezone: Asia/Kolkata}
inputs:
  # The forecast
  waste:
    {2012: 900000, 2013: 950000, 2014: 1000000, 2015: 1050000, 2016: 1100000, 2017: 1150000, 2018: 1200000, 2019: 1250000,
     2020: 1300000, 2021: 1350000, 2022: 1400000, 2023: 1450000, 2024: 1500000, 2025: 1550000, 2026: 1600000,
     2027: 1600000, 2028: 1600000, 2029: 1600000, 2030: 1600000, 2031: 1600000, 2032: 1600000, 2033: 1600000,
     2034: 1600000, 2035: 1600000, 2036: 1600000}
  composition: {food: 0.45, paper: 0.12, garden: 0.08, textiles: 0.04, wood: 0.03, inert: 0.28}
  climate: tropical_wet
  site_type: managed_anaerobic
  collection_efficiency: 50 %
  requirement: none
  existing_system: none
  electricity_generated: 105000 MWh/yr
  electricity_consumed: 600 MWh/yr
  # The margins of 2025-26 in the Central Electricity Authority's CO2 Baseline Database v22.0
  EF_grid_OM: 0.963418
  EF_grid_BM: 0.445932
  crediting_period: first
  grid_losses: 17 %
  PE_FC: 0

  # Additionality. At 15 MW the project is not on the positive list, so the combined tool decides.
  alternatives:
    - {name: The project without credits, is_project: true, gas_scenario: LFG1, power_scenario: E1, complies: true, prevented: false}
    - name: Venting, with power from the grid
      gas_scenario: LFG2
      power_scenario: E3
      complies: true
      prevented: false
      NPV: 0
  ruled_out: {LFG3: true, LFG4: true, LFG5: true, LFG6: true, E2: true}
  investment_analysis: comparison
  finances: {dataset: finances.csv} # in millions of rupees
  depreciation_years: 15
  technical_lifetime: 15
  tax_rate: 25 %
  tax_losses: carried_forward
  cost_of_equity: 15 %
  cost_of_debt: 10 %
  debt_share: 60 %
  interest_rate: 10 %
  loan_years: 10
  credit_price: 0.0005
  design_capacity: 15 MW
  cutoff_day: 2026-06-01
  similar_projects:
    - {name: Site A, capacity: 12 MW, operating_since: 2021-04-01, in_cdm: true}
    - {name: Site B, capacity: 9 MW, operating_since: 2023-09-01, in_cdm: false, different_technology: false}
    - {name: Site C, capacity: 3 MW, operating_since: 2019-01-01}
evidence:
  alternatives: The site's permit asks for no capture.
  ruled_out: The site is managed, the area has no spare treatment capacity, and no consumer is near.
  investment_analysis: The feasibility study.
  similar_projects: A survey of the country's landfills.
conditions:
  {new_or_improved_capture: true, eligible_use: true, recycling_not_reduced: true, gas_would_be_released: true,
   electricity_would_be_fossil: true, no_other_methodology: true, management_unchanged: true, no_captive_renewables: true,
   alternatives_are_available: true}
