# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: saturation
title: The pressure of water vapour in a saturated gas
requires:
  P: The absolute pressure of the gas, in Pa
  T: The temperature of the gas, in K
provides: [p_sat]

# A document that extends this defines T in K, and P in Pa.

terms:
  p_sat:
    description: Saturation pressure of water
    unit: Pa
    rulings: [saturated_unless_measured]
    formula: >-
      22064000 [Pa] * exp(647.096 [K] / T * (-7.85951783 * tau + 1.84408259 * tau^1.5 - 11.7866497 * tau^3
      + 22.6807411 * tau^3.5 - 15.9618719 * tau^4 + 1.80122502 * tau^7.5))
  tau:
    description: Distance of the temperature below water's critical point
    unit: "1"
    rulings: [saturated_unless_measured]
    formula: 1 - T / 647.096 [K]

checks:
  stream_boils:
    code: out_of_range
    severity: error
    term: p_sat
    when: p_sat >= P
    message: At this temperature and pressure a saturated stream would be all steam. Give its measured moisture, C_H2O.
    rulings: [saturated_unless_measured]

rulings:
  saturated_unless_measured:
    reading: >-
      Moisture that is not measured is taken at saturation. The saturation pressure is that of the IAPWS equation
      by Wagner and Pruss.
    reason: Saturation gives the least methane. The tool has no formula for the pressure.
