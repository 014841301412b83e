# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: evidence-checks
title: What a verifier is told about evidence of work, and about gaps that were filled
uses:
  devices: [GWP_CH4]
  channels: [T_exhaust, flame, flow_number, operating]
  site-analyser: [ch4_seen]
  operation:
    [Op, a_test_fails, alight, exhaust_counts, flame_step, flame_temperature_min, logger_applies_rules,
     operating_evidence, operating_step, output_number, output_step, tests_flame, tests_operating, tests_output, working]
  gap-substitution: [ch4_filled, fillable, flow_filled, substitute_gaps]
  readings: [methane_counted, methane_hour]

checks:
  coarse_flame:
    code: evidence_too_coarse
    term: alight
    per: interval
    when: given(flame) and flame_step > 1 [min] and not logger_applies_rules and recorded(flame)
    message: >-
      The flame is logged less often than every minute, which cannot show that it burnt throughout. It counts as
      unrecorded. If the logger itself tested every minute, set logger_applies_rules.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [coarse_evidence]
  coarse_exhaust:
    code: evidence_too_coarse
    term: exhaust_counts
    when: given(T_exhaust) and not exhaust_counts and recorded(T_exhaust)
    message: >-
      The exhaust's temperature is logged less often than every minute, which cannot prove a rule on minutes. It counts
      as unrecorded. If the logger itself tested every minute, set logger_applies_rules.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [coarse_evidence]
  coarse_operation:
    code: evidence_too_coarse
    term: working
    per: interval
    when: >-
      ((operating_evidence in ("all", "operating") and operating_step > 60 [min])
      or (operating_evidence in ("all", "output") and output_step > 60 [min])) and not logger_applies_rules and not working
    message: Its operation is logged less often than every hour, and counts as unrecorded. If the logger itself tested every hour, set logger_applies_rules.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [coarse_evidence]
  evidence_disagrees:
    term: working
    when: operating_evidence not in ("all", "none") and working and a_test_fails and methane_hour > 0
    message: The evidence that operating_evidence names shows it working, but another logged test fails. The gas is counted.
    effect: methane_hour * GWP_CH4
    rulings: [whole_hours]
  evidence_not_read:
    term: operating_evidence
    when: >-
      operating_evidence == "all" and ((given(flame) and not tests_flame) or (given(operating) and not tests_operating)
      or (given(output_number) and not tests_output and device.type not in ("continuous_kiln", "intermittent_kiln")))
    message: >-
      A column of flame, operating or output may be its own, but could not be read, so it was not tested. Name it in
      columns, or set that channel to null.
    rulings: [whole_hours]
  flame_from_temperature:
    term: alight
    per: interval
    when: not given(flame) and given(flame_temperature_min) and alight
    message: No flame detector is logged. The request declares that {flame_temperature_min} or more shows a flame, and the credits rest on it.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [flame_by_temperature]
  logger_applied_rules:
    term: logger_applies_rules
    when: logger_applies_rules
    message: The request declares that the logger tested every minute. The readings cannot show this, and the credits rest on it.
    rulings: [coarse_evidence]
  stopped_gas_credited:
    term: Op
    when: Op == 0 and methane_hour > 0 and feeds(methane_counted) and not feeds(Op)
    message: Gas was sent in hours in which the device is not shown to be working, and this version's formula counts it.
    effect: methane_hour * GWP_CH4
    rulings: [whole_hours]
  gas_while_stopped:
    term: Op
    when: Op == 0 and methane_hour > 0 and (feeds(Op) or not feeds(methane_counted))
    message: Gas was sent in hours in which the device is not shown to be working. It earns nothing.
    effect: methane_hour * GWP_CH4
    rulings: [whole_hours]
  flow_substituted:
    code: gap_substituted
    term: flow_filled
    when: not recorded(flow_number) and recorded(flow_filled)
    message: The flow is not a reading here. It was substituted on request.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [substitution]
  ch4_substituted:
    code: gap_substituted
    term: ch4_filled
    when: substitute_gaps and not recorded(ch4_seen) and recorded(ch4_filled)
    message: The share of methane is not a reading here. It was substituted on request.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [substitution]
  flow_not_substituted:
    code: gap_not_substituted
    severity: info
    term: flow_filled
    when: not recorded(flow_filled) and recorded(ch4_seen) and fillable
    message: >-
      This gap in the flow stays. It is longer than 7 days, lacks readings on one side, or its share of methane is more than
      20 % off that of the hours around it.
    rulings: [substitution]
  ch4_not_substituted:
    code: gap_not_substituted
    severity: info
    term: ch4_filled
    when: substitute_gaps and not recorded(ch4_filled) and flow_number > 0 and fillable
    message: >-
      This gap in the share of methane stays. It is longer than 7 days, lacks readings on one side, or its flow is more than
      20 % off that of the hours around it.
    rulings: [substitution]
