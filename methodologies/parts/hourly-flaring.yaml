# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: hourly-flaring
title: The call of the flaring tool of 2006
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
provides: [flaring_density, flaring]

tools:
  flaring:
    ref: TOOL06@01
    rulings: [flaring_density]
    bind: {D_CH4: D_CH4, rho_CH4: flaring_density}

terms:
  flaring_density:
    description: Density of methane in the flaring tool
    unit: kgCH4/Nm3
    rulings: [flaring_density]
    cases:
      methodology: {when: ruling.flaring_density == "adopted", formula: "D_CH4 * 1000 [kgCH4/tCH4]"}
      tool: {when: otherwise, value: 0.716, document: TOOL06@01, section: Table 1}

rulings:
  flaring_density:
    reading: The flaring tool works with the methodology's density of methane.
    reason: With two densities, a flare that never burnt would still earn or lose something.
    alternatives:
      tools_own: The tool works with its own 0.716 kg per normal cubic metre.
