# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: GAS-FORECAST
version: "1"

modes:
  ex_post: {require: [CH4_collected]}
  ex_ante: {require: [CH4_collected]}

sets:
  t: {of: deposit_years, where: deposit_years <= y}

terms:
  y: {description: Year of the forecast, unit: yr, formula: period.year, rulings: [forecast_model]}
  R:
    description: Share of the year that the period covers
    unit: fraction
    formula: period.days / period.days_in_year
    rulings: [forecast_model]
  CH4_generated: {formula: "R * k * L0 * sum(t, waste * exp(-k * (y - t)))", rulings: [forecast_model]}
  CH4_collected:
    description: Methane that is expected to be captured
    unit: Nm3
    formula: CH4_generated * collection_efficiency
    rulings: [forecast_model]

inputs:
  waste: {quantity: waste, needs: 'Give a map by year, such as {"2005": 300000}.'}
  k: {quantity: decay_rate, range: "(0, 1]"}
  L0: {quantity: methane_potential, range: "(0, 1000]"}
  collection_efficiency: {quantity: collection_efficiency, range: "[0, 1]"}

checks:
  waste_ends:
    term: CH4_generated
    severity: info
    when: highest(deposit_years, deposit_years) < y
    message: The waste record ends before this vintage, so the site is taken to have closed.
    rulings: [forecast_model]

rulings:
  forecast_model:
    reading: >-
      Waste decays from the year in which it is laid down, as exp(-k (y - t)). Part of a year gets its share by days.
      The equation's number, u4, is Flaretrace's.
    reason: AM0002 numbers no equation, and prints the exponent with the sign that would make old waste emit ever more.
