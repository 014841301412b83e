# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: site-share
title: w_CH4 as the share of every device that has none, for the versions that define it
requires:
  site_totals_given: Whether any volume of gas is given for the site as a whole
  w_CH4: Methane's share of the site's gas, which a caller may give
uses:
  devices: [meter_installed]
  site-analyser: [analysers]
  certificates: [calibrations]
replaces: [site_share_given, site_share]

sets:
  stating_analysers: {of: analysers, where: given(analyser_fraction)}

inputs:
  analyser_fraction:
    description: Methane's share of the gas at the site's analyser, by volume
    key: ch4_fraction
    per: analysers
    kind: rate
    unit: fraction
    range: "[0, 1]"
    rulings: [one_analyser]

terms:
  site_share_given: {formula: given(w_CH4) or given(stating_analysers), rulings: [one_analyser]}
  site_share:
    rulings: [one_analyser]
    cases:
      given: {when: given(w_CH4), formula: w_CH4}
      analyser: {when: not given(w_CH4) and count(stating_analysers) == 1, formula: "sum(stating_analysers, analyser_fraction)"}
      absent: {when: otherwise, needs: "Give w_CH4, or one analyser's ch4_fraction."}

checks:
  share_given_twice:
    code: given_twice
    severity: error
    term: w_CH4
    when: given(w_CH4) and given(stating_analysers)
    message: w_CH4 is given, and so is an analyser's ch4_fraction. Give one.
    rulings: [one_analyser]
  analyser_with_site_totals:
    code: invalid_value
    severity: error
    term: w_CH4
    when: given(w_CH4) and any(analysers, given(calibrations) or given(meter_installed)) and site_totals_given
    message: >-
      An analyser's calibrations and meter_installed are applied device by device, and cannot reach a volume that is
      given for the site. Give each volume as a device's lfg_volume.
    rulings: [one_analyser]
