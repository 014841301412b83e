# No real landfill is behind these figures.
days: 73
project:
  name: Synthetic landfill (demo)
  site: A made-up site in India
  methodology: BM-WA03.002@1.0
  crediting_period: {start: 2026-03-30, end: 2036-03-29}
  timezone: Asia/Kolkata
  inputs:
    requirement: none
    existing_system: none
    electricity_consumed: 0.6 MWh/d
    grid_emission_factor: 0.757
    grid_losses: 17 %
    PE_FC: 0
  conditions:
    {new_or_improved_capture: true, eligible_use: true, recycling_not_reduced: true, gas_would_be_released: true,
     electricity_would_be_fossil: true, no_other_methodology: true, management_unchanged: true, no_captive_renewables: true,
     methane_is_main_combustible: true, no_auxiliary_fuel: true, makers_specification: true}
  devices:
    - id: flare-1
      type: enclosed_flare
      inputs: {exhaust_temperature_min: 700, exhaust_temperature_max: 1200, flow_min: 200, flow_max: 1000, low_height: false}
      instruments:
        - {channel: flow, serial: FT-101, accuracy: 1 %, interval_months: 18, certificates: [{done: 2026-02-10, number: C-0210}]}
        - {channel: ch4, serial: AT-101, accuracy: 2 %, interval_months: 18, certificates: [{done: 2026-02-11, number: C-0211}]}
    - id: engine-1
      type: engine
      instruments:
        - channel: flow
          serial: FT-201
          accuracy: 2 %
          interval_months: 12
          certificates: [{done: 2025-04-15, number: C-0415}, {done: 2026-04-19, number: C-0419, error_found: 0.8 %}]
    - id: export
      type: export_meter
      instruments:
        - {channel: output, serial: EM-301, accuracy: 0.5 %, interval_months: 60, certificates: [{done: 2025-11-03, number: C-1103}]}
calculations:
  - name: Forecast at validation
    mode: ex_ante
    inputs:
      waste:
        {2016: 250000, 2017: 260000, 2018: 270000, 2019: 280000, 2020: 290000, 2021: 300000, 2022: 300000, 2023: 300000,
         2024: 300000, 2025: 300000, 2026: 300000, 2027: 300000, 2028: 300000, 2029: 300000, 2030: 300000}
      composition: {food: 0.45, paper: 0.12, garden: 0.08, textiles: 0.04, wood: 0.03, inert: 0.28}
      climate: tropical_wet
      site_type: managed_anaerobic
      collection_efficiency: 45 %
      electricity_generated: 9500 MWh/yr
  - {name: First period, period: {start: 2026-03-30, end: 2026-04-30}}
  - {name: May 2026, period: {start: 2026-05-01, end: 2026-05-31}}
verification:
  First period:
    - {status: submitted, reference: DEMO-1}
    - kind: car
      text: The engine's flow meter was due for calibration on 15 April, and was calibrated on the 19th. Show how those days are counted.
    - reply_to: latest
      text: The register has both certificates. For those days the flow is reduced by the permissible error of 2 %, which is more than the error found.
    - {closes: latest, text: The deduction is in the calculation.}
    - {kind: far, text: Have the flare's damper looked at before the next period. Its exhaust fell below the maker's range.}
    - {opinion: unmodified, assurance: reasonable, text: The reductions of this made-up site are fairly stated.}
    - {status: issued, reference: DEMO-1}
  May 2026:
    - {status: submitted, reference: DEMO-2}
    - {kind: cl, text: "Why does the flare's analyser have no readings for two hours in May?"}
