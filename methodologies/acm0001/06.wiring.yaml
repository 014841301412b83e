# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: ACM0001
version: "06"
extends: [ACM0001@07, grid-factor, borrowed-forecast]
replaces: [PE_flare, GWP_CH4, considered, is_baseline_scenario, fuel_available, CH4_to_engines, CH4_to_heat, CH4_to_supply]

modes:
  ex_post: {show: [LFG_flare, LFG_electricity, LFG_thermal, LFG_total, w_CH4, CH4_captured, uncredited_devices]}
components:
  baseline: [(MD_project - MD_reg) * GWP_CH4, EL_LFG * CEF_elec_BL, ET_LFG * CEF_ther_BL]
  project: [EL_PR * CEF_elec_PR, ET_PR * EF_fuel_PR]
emissions:
  baseline: (MD_project - MD_reg) * GWP_CH4 + EL_LFG * CEF_elec_BL + ET_LFG * CEF_ther_BL
  project: EL_PR * CEF_elec_PR + ET_PR * EF_fuel_PR
  note: The text has one equation for the reductions. The sides are the terms that it adds, and those that it takes away.
ledger:
  methane_destroyed: MD_project
  oxidation: "0"
  baseline_methane: MD_reg
  gwp: GWP_CH4
  displaced_electricity: EL_LFG * CEF_elec_BL
  displaced_heat: ET_LFG * CEF_ther_BL
  displaced_gas: "0"
  project_emissions: EL_PR * CEF_elec_PR + ET_PR * EF_fuel_PR
  leakage: "0"
  cap: "0"

sets:
  network_connections: null

tools:
  decay: null
  electricity: null
  fuel: null

terms:
  BE: null
  PE: null
  PE_EC: null
  PE_FC: null
  MD_PL: null
  LFG_PL: null
  BE_CH4_SWDS: null
  ER: {printed: "1"}
  MD_project:
    cases:
      metered: {when: mode == "ex_post" and not limited_by_total, printed: "3"}
      total_is_lower:
        when: mode == "ex_post" and limited_by_total
        section: Emission Reduction
        formula: MD_limit
        rulings: [lower_of]
        finding:
          code: limited_by_total
          message: The methane captured is less than the sum of its uses, so the lower figure, {MD_limit}, is credited.
      forecast:
        when: otherwise
        formula: forecast.CH4_collected * D_CH4 * FE_forecast
        rulings: [borrowed_forecast]
        finding: {code: forecast_model_is_ours, severity: info, message: The text prints no forecast model. This one is AM0002's.}
  limited_by_total:
    section: Emission Reduction
    formula: total_is_needed and MD_limit < MD_flared + MD_electricity + MD_thermal
    rulings: [lower_of]
  total_is_needed:
    section: Monitoring methodology
    formula: given(LFG_total) or given(main_meters) or MD_electricity + MD_thermal > 0
  MD_limit: {section: Emission Reduction}
  MD_electricity:
    cases:
      totals: {when: not given(engines) and not given(engine_hours)}
      by_hours:
        when: not given(engines) and given(engine_hours)
        formula: LFG_electricity * w_CH4 * D_CH4 * engine_share
        rulings: [hours_of_site_totals]
      devices: {when: otherwise, formula: "sum(engines, methane_used)", rulings: [sum_over_devices]}
  MD_thermal:
    cases:
      totals: {when: not given(heat_equipment) and not given(boiler_hours)}
      by_hours:
        when: not given(heat_equipment) and given(boiler_hours)
        formula: LFG_thermal * w_CH4 * D_CH4 * boiler_share
        rulings: [hours_of_site_totals]
      devices: {when: otherwise, formula: "sum(boilers, methane_used)", rulings: [sum_over_devices]}
  MD_total:
    cases:
      totals: {when: not given(main_meters)}
      devices: {when: otherwise, formula: "sum(main_meters, methane)", rulings: [sum_over_devices]}
  CEF_elec_BL:
    cases:
      captive_fuel: {when: electricity_baseline == "captive_fuel", rulings: [calorific_value_in_GJ], printed: "6"}
      captive_default: {when: electricity_baseline == "captive_default"}
  CEF_ther_BL:
    cases:
      from_fuel:
        when: given(EF_fuel_BL_ther) or given(NCV_fuel_BL_ther)
        formula: EF_fuel_BL_ther / (eps_boiler * NCV_fuel_BL_ther / 1000 [GJ/TJ])
        rulings: [calorific_value_in_GJ]
        printed: "7"
        how: The calorific value is brought from GJ to TJ.
  CEF_elec_PR:
    supply: rate
    range: "[0, 3]"
    instead_of: [EF_fuel_PR_elec, NCV_fuel_PR, eps_gen_PR]
    cases:
      captive_fuel:
        when: given(EF_fuel_PR_elec) or given(NCV_fuel_PR) or given(eps_gen_PR)
        rulings: [calorific_value_in_GJ]
        printed: "8"
      other:
        when: otherwise
        cases:
          grid:
            when: grid_factor_known
            formula: EF_grid
            finding:
              code: default_used
              severity: info
              message: The project's electricity is taken to come from the grid. If it is made on the site, give CEF_elec_PR.
          by_default: {when: otherwise}
  site_totals_given:
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal)
    rulings: [sum_over_devices]
  credited:
    rulings: [uncredited_use]
    formula: >-
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler") or (device.type in ("air_heater",
      "glass_furnace", "continuous_kiln", "intermittent_kiln") and ruling.heat_in_boilers == "any_heat_equipment")
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: LFG_electricity * w_CH4 * D_CH4, section: Emission Reduction}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: LFG_thermal * w_CH4 * D_CH4, section: Emission Reduction}}}
  CH4_to_supply: {cases: {totals: {when: otherwise, unclaimed: no gas supply is reported.}}}
  AF:
    cases:
      required_system: {when: given(eps_required)}
      required_share: {when: not given(eps_required) and given(share_required)}
  eps_gen: {cases: {highest: {when: given(eps_gen_BL) or given(generator_efficiencies)}, by_default: {when: otherwise}}}

inputs:
  EL_PR:
    quantity: electricity_consumed
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
  EF_fuel_PR: {range: "[0.5, 5]"}
  EF_fuel_PR_elec: {range: "(0, 5]"}
  NCV_fuel_PR: {range: "(0, 150]"}
  eps_gen_PR: {range: "(0, 1]"}
  eps_boiler:
    cases: {option_a: {when: given(boiler_efficiencies) and count(boiler_efficiencies) > 0}, option_b: {when: otherwise}}

checks:
  gwp_inside_generation: null
  implausible_project_factor:
    code: out_of_range
    severity: error
    term: CEF_elec_PR
    when: given(EF_fuel_PR_elec) and (CEF_elec_PR < 0.2 [tCO2e/MWh] or CEF_elec_PR > 3 [tCO2e/MWh])
    message: CEF_elec_PR comes to {CEF_elec_PR}. Give NCV_fuel_PR in GJ, per the same unit as EF_fuel_PR_elec.
    rulings: [calorific_value_in_GJ]

rulings:
  full_collection: null
  electricity_tool_of_2007: null

duties:
  T: {qa: null}
  p: {qa: null}
  regulations: {source: null}
