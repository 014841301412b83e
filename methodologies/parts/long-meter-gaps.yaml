# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: long-meter-gaps
title: An import meter's gaps of more than seven days in three months count at its rated power
uses:
  electricity-meters: [highest_power, import_meters, power, power_across]
replaces: [power_when_lost]

inputs:
  meter_rating:
    description: Rated power of all that the meter serves
    key: rated_power
    unit: MW
    kind: rate
    per: import_meters
    range: (0, 500]
    needs: The meter has no data for more than seven days in three months, so the electricity tool counts them at that power.

terms:
  power_when_lost:
    section: Data / Parameter table 10
    document: TOOL05@03
    rulings: [against_the_project]
    cases:
      short: {when: not long_without_power, formula: highest_power}
      long: {when: otherwise, formula: "max(highest_power, meter_rating)"}
  long_without_power:
    description: Whether the meter's gap, or its gaps in three months, come to more than seven days
    per: interval
    section: Data / Parameter table 10
    document: TOOL05@03
    formula: power_is_lost and (gap_length > 168 [h] or sum_in_months(hour_lost, 3) > 168 [h])
  gap_length:
    description: Length of the gap, with its parts before and after the vintage
    per: interval
    unit: h
    looks_beyond: 8
    rulings: [electricity_series]
    formula: gap_hours(power_expected)
  power_expected:
    description: The power, or 0 at a time when the meter need have no reading
    per: interval
    unit: MW
    rulings: [electricity_series]
    cases:
      monitored: {when: interval.monitored, formula: power}
      beyond: {when: otherwise, value: 0}
  power_is_lost:
    description: Whether neither a reading nor a running total gives the power
    per: interval
    rulings: [electricity_series]
    formula: interval.monitored and not recorded(power) and not recorded(power_across)
  hour_lost:
    description: The interval's length, if its power is lost
    per: interval
    unit: h
    rulings: [electricity_series]
    cases:
      lost: {when: power_is_lost, formula: interval.hours}
      known: {when: otherwise, value: 0}
