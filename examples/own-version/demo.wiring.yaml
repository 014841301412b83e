format: 2
kind: wiring
id: DEMO
version: "01"
extends: methane-destroyed

tools:
  decay: {ref: GAS-FORECAST@1, section: Forecast}

terms:
  Q_flare: {formula: CH4_flared}
  Q_engine: {formula: CH4_power}
  V_collected: {formula: decay.CH4_collected}

modes:
  ex_post:
    result: ER
    components: {baseline: [(1 - OX) * MD * GWP_CH4], project: [PE]}
    emissions: {baseline: (1 - OX) * MD * GWP_CH4, project: PE}
    ledger: {methane_destroyed: MD, oxidation: OX, gwp: GWP_CH4, project_emissions: PE}
  ex_ante:
    result: ER_forecast
    components: {baseline: [ER_forecast], project: []}
    ledger: {methane_destroyed: V_collected * D_CH4 * DE_flare, oxidation: OX, gwp: GWP_CH4}
