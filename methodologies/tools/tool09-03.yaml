# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL09
version: "03"
title: Determining the baseline efficiency of thermal or electric energy generation systems
issuer: UNFCCC
provenance: secondary
provenance_note: >-
  Only the three tables of default efficiencies in the appendix of version 03.0. A language model transcribed them from
  pictures of the UNFCCC's pages. The tool's body was not seen, nor were footnotes 1, 2 and 5 to 7.
programme: cdm

inputs:
  boiler_kind:
    description: The kind of boiler
    kind: choice
    section: Appendix, table 1
    options:
      natural_gas: On natural gas, with no condenser
      oil_adapted_to_gas: Built for oil and adapted to natural gas, with no condenser
      oil: On oil
      biomass: On biomass, reckoned dry
      coal: On coal
      other: Any other
  plant_technology:
    description: The power plant's fuel and technology
    kind: choice
    section: Appendix, tables 2 and 3
    options:
      coal_subcritical: Coal, subcritical
      coal_supercritical: Coal, supercritical
      coal_ultra_supercritical: Coal, ultra-supercritical
      coal_igcc: Coal, integrated gasification combined cycle
      coal_fb: Coal, fluidised bed
      coal_cfb: Coal, circulating fluidised bed
      coal_pfb: Coal, pressurised fluidised bed
      gas_engine: Natural gas, reciprocating engine
      gas_open_cycle: Natural gas, open-cycle turbine
      gas_combined_cycle: Natural gas, combined cycle
      oil_steam_turbine: Oil, steam turbine
      oil_engine: Oil, reciprocating engine
      biomass_igcc: Biomass, integrated gasification combined cycle
      biomass_other: Biomass, any other technology
  commissioning_year: {description: Year in which the power plant was commissioned, unit: yr, kind: rate, section: "Appendix, table 2"}
  plant_capacity: {description: Installed capacity of the power plant, unit: MW, kind: rate, section: "Appendix, tables 2 and 3"}
  cogeneration_technology:
    description: The cogeneration plant's technology
    kind: choice
    section: Appendix, table 2
    options:
      steam_turbine: Steam turbine
      gas_turbine: Gas turbine
      engine: Reciprocating engine
      microturbine: Microturbine of at most 500 kW

terms:
  eta_plant:
    description: Default electrical efficiency of the power plant
    unit: fraction
    cases:
      large: {when: "plant_capacity > 1 [MW]", formula: eta_large_plant, section: "Appendix, table 2"}
      small: {when: otherwise, formula: eta_small_plant, section: "Appendix, table 3"}
  eta_large_plant:
    description: Default electrical efficiency of a power plant of more than 1 MW
    unit: fraction
    section: Appendix, table 2
    cases:
      biomass: {when: 'plant_technology in ("biomass_igcc", "biomass_other")', formula: eta_biomass}
      fossil:
        when: otherwise
        rulings: [middle_years]
        cases:
          to_2000: {when: "commissioning_year <= 2000 [yr]", formula: eta_to_2000}
          to_2012: {when: "not commissioning_year <= 2000 [yr] and commissioning_year <= 2012 [yr]", formula: eta_to_2012}
          later: {when: otherwise, formula: eta_after_2012}
  size_class:
    description: The plant's column in table 3
    section: Appendix, table 3
    options:
      to_10: At most 10 kW
      to_50: Above 10 kW, to 50
      to_100: Above 50 kW, to 100
      to_200: Above 100 kW, to 200
      to_400: Above 200 kW, to 400
      to_1000: Above 400 kW, to 1000
    cases:
      to_10: {when: "plant_capacity <= 0.01 [MW]", value: to_10}
      above_10:
        when: otherwise
        cases:
          to_50: {when: "plant_capacity <= 0.05 [MW]", value: to_50}
          above_50:
            when: otherwise
            cases:
              to_100: {when: "plant_capacity <= 0.1 [MW]", value: to_100}
              above_100:
                when: otherwise
                cases:
                  to_200: {when: "plant_capacity <= 0.2 [MW]", value: to_200}
                  above_200:
                    when: otherwise
                    cases:
                      to_400: {when: "plant_capacity <= 0.4 [MW]", value: to_400}
                      to_1000: {when: otherwise, value: to_1000}

parameters:
  eta_boiler:
    description: Default efficiency of the boiler
    unit: fraction
    section: Appendix, table 1
    table: {by: [boiler_kind], values: {natural_gas: 0.92, oil_adapted_to_gas: 0.87, oil: 0.9, biomass: 0.85, coal: 0.9, other: 1}}
  eta_to_2000:
    description: Default efficiency of a fossil-fired plant commissioned in 2000 or before
    unit: fraction
    section: Appendix, table 2
    table:
      by: [plant_technology]
      values:
        {coal_subcritical: 0.37, coal_supercritical: null, coal_ultra_supercritical: null, coal_igcc: null, coal_fb: 0.355,
         coal_cfb: 0.365, coal_pfb: null, gas_engine: 0.33, gas_open_cycle: 0.3, gas_combined_cycle: 0.46,
         oil_steam_turbine: 0.375, oil_engine: 0.33, biomass_igcc: null, biomass_other: null}
  eta_to_2012:
    description: Default efficiency of a fossil-fired plant commissioned from 2001 to 2012
    unit: fraction
    section: Appendix, table 2
    table:
      by: [plant_technology]
      values:
        {coal_subcritical: 0.39, coal_supercritical: 0.45, coal_ultra_supercritical: 0.5, coal_igcc: 0.5, coal_fb: null,
         coal_cfb: 0.4, coal_pfb: 0.415, gas_engine: 0.4, gas_open_cycle: 0.39, gas_combined_cycle: 0.6,
         oil_steam_turbine: 0.39, oil_engine: 0.4, biomass_igcc: null, biomass_other: null}
  eta_after_2012:
    description: Default efficiency of a fossil-fired plant commissioned after 2012
    unit: fraction
    section: Appendix, table 2
    table:
      by: [plant_technology]
      values:
        {coal_subcritical: 0.39, coal_supercritical: 0.45, coal_ultra_supercritical: 0.5, coal_igcc: 0.5, coal_fb: null,
         coal_cfb: 0.43, coal_pfb: 0.45, gas_engine: 0.48, gas_open_cycle: 0.44, gas_combined_cycle: 0.62,
         oil_steam_turbine: 0.44, oil_engine: 0.48, biomass_igcc: null, biomass_other: null}
  eta_biomass:
    description: Default efficiency of a biomass plant of any year, on dry biomass with at most 1 % of its energy from fossil fuel
    unit: fraction
    section: Appendix, table 2
    cases:
      igcc: {when: plant_technology == "biomass_igcc", value: 0.42}
      other: {when: otherwise, value: 0.35}
  eta_cogeneration:
    description: Default efficiency of a cogeneration plant, for heat and power together. It is not an electrical efficiency
    unit: fraction
    section: Appendix, table 2
    table: {by: [cogeneration_technology], values: {steam_turbine: 0.83, gas_turbine: 0.83, engine: 0.89, microturbine: 0.78}}
  eta_small_plant:
    description: Default electrical efficiency of a power plant of at most 1000 kW
    unit: fraction
    section: Appendix, table 3
    rulings: [small_rows]
    table:
      by: [plant_technology, size_class]
      values:
        gas_engine: {to_10: 0.28, to_50: 0.33, to_100: 0.35, to_200: 0.37, to_400: 0.39, to_1000: 0.42}
        oil_engine: {to_10: 0.28, to_50: 0.33, to_100: 0.35, to_200: 0.37, to_400: 0.39, to_1000: 0.42}
        gas_open_cycle: {to_10: 0.28, to_50: 0.32, to_100: 0.34, to_200: 0.35, to_400: 0.37, to_1000: 0.4}
        oil_steam_turbine: {to_10: 0.07, to_50: 0.07, to_100: 0.07, to_200: 0.07, to_400: 0.07, to_1000: 0.07}
        coal_subcritical: {to_10: 0.07, to_50: 0.07, to_100: 0.07, to_200: 0.07, to_400: 0.07, to_1000: 0.07}
        coal_fb: {to_10: 0.07, to_50: 0.07, to_100: 0.07, to_200: 0.07, to_400: 0.07, to_1000: 0.07}
        coal_cfb: {to_10: 0.07, to_50: 0.07, to_100: 0.07, to_200: 0.07, to_400: 0.07, to_1000: 0.07}
        coal_supercritical: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}
        coal_ultra_supercritical: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}
        coal_igcc: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}
        coal_pfb: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}
        gas_combined_cycle: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}
        biomass_igcc: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}
        biomass_other: {to_10: null, to_50: null, to_100: null, to_200: null, to_400: null, to_1000: null}

rulings:
  middle_years:
    reading: The middle column of table 2 is for plants commissioned from 2001 to 2012.
    reason: Its heading has one sign the wrong way round. The columns beside it end with 2000 and begin after 2012.
  small_rows:
    reading: >-
      In table 3, gas and oil engines are reciprocating engines, and an open cycle is a gas turbine. Oil steam turbines,
      and coal plants that are subcritical or have an unpressurised fluidised bed, are boilers with a steam turbine. Other
      technologies have no default at this size.
    reason: Table 3 names three systems and no fuels, and its footnotes were not seen.
