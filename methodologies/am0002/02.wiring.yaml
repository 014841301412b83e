# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: AM0002
version: "02"
extends: [AM0002@03, flare-efficiency]
replaces: [FE, EC, EP, GWP_CH4]
emissions:
  baseline: ER
  leakage: EE
  adjustment: (counted - 1) * (ER - EE)
  note: The baseline is the methane that is flared beyond the contract's. If there is none, the reductions are 0.
ledger:
  methane_destroyed: CH4_flared * D_CH4
  oxidation: "0"
  baseline_methane: CH4_baseline * D_CH4
  gwp: GWP_CH4
  displaced_electricity: "0"
  displaced_heat: "0"
  displaced_gas: "0"
  project_emissions: "0"
  leakage: EE
  cap: (counted - 1) * (ER - EE)

terms:
  ER: {rulings: [our_numbers], printed: u1}
  CH4_flared:
    cases:
      totals: {when: mode != "ex_ante" and not given(flares), printed: u3}
      devices:
        when: mode != "ex_ante" and given(flares)
        formula: CH4_to_flares / D_CH4 * FE
        rulings: [sum_over_devices]
        applies: u3
        how: Device by device, each with its own share of methane.
      forecast:
        when: otherwise
        formula: CH4_projected * collection_efficiency * FE_forecast
        rulings: [forecast_on_contract]
        finding:
          code: forecast_model_is_ours
          severity: info
          message: The text forecasts only the baseline. The gas flared is forecast from the contract's waste in the same way.
  CH4_contract: {cases: {stated: {when: otherwise}}}
