# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: gap-substitution
title: Filling gaps in flow or methane share, on request
uses:
  devices: [raises_baseline]
  channels: [ch4_logged, flow_actual, flow_mass, flow_normal, flow_number, flow_step]
  site-analyser: [borrows_share, ch4_seen, on_site_analyser, share_step, site_share]
  operation: [alight, hot, operating_evidence, working]
provides: [flow_n, flow_a, flow_m, fillable, flow_filled, ch4_filled, ch4_share, share_used]

inputs:
  substitute_gaps:
    description: Whether gaps in flow or methane share are filled by the gas-stream tool's rule
    per: devices
    kind: boolean
    value: false
    rulings: [gaps_earn_nothing]

terms:
  flow_n:
    description: Flow at normal conditions, with any substitution
    per: interval
    unit: Nm3/h
    rulings: [gaps_earn_nothing]
    cases:
      filled: {when: substitute_gaps, formula: "flow_filled * 1 [Nm3/h]"}
      logged: {when: otherwise, formula: flow_normal}
  flow_a:
    description: Actual flow, with any substitution
    per: interval
    unit: m3/h
    rulings: [gaps_earn_nothing]
    cases:
      filled: {when: substitute_gaps, formula: "flow_filled * 1 [m3/h]"}
      logged: {when: otherwise, formula: flow_actual}
  flow_m:
    description: Mass flow, with any substitution
    per: interval
    unit: kg/h
    rulings: [gaps_earn_nothing]
    cases:
      filled: {when: substitute_gaps, formula: "flow_filled * 1 [kg/h]"}
      logged: {when: otherwise, formula: flow_mass}

  fillable:
    description: Whether the device is shown to run, and a lower reading means fewer credits
    per: interval
    formula: >-
      not raises_baseline and ((device.type in ("open_flare", "enclosed_flare") and (alight or hot))
      or (device.type not in ("open_flare", "enclosed_flare", "main_meter") and operating_evidence != "flow" and working))
    rulings: [substitution]
  longest_step:
    description: Length of the longest reading of flow or share
    per: devices
    unit: h
    formula: max(highest(interval, flow_step), share_step)
    rulings: [substitution]

  # The longest gap that is filled, with its window, reaches ten days past the vintage.
  flow_gap: {description: Length of the gap in the flow, per: interval, unit: h, looks_beyond: 11, formula: gap_hours(flow_number), rulings: [substitution]}
  flow_gap_is_usual:
    description: Whether the mean share of methane in the gap is within 20 % of its mean in the hours that would fill it
    per: interval
    looks_beyond: 11
    rulings: [substitution]
    cases:
      short: {when: "flow_gap < 6 [h]", formula: "abs(mean_within(flow_number, ch4_seen) / mean_around(flow_number, 4 [h], ch4_seen) - 1) <= 0.2 + 1e-9"}
      medium:
        when: flow_gap >= 6 [h] and flow_gap <= 24 [h]
        formula: abs(mean_within(flow_number, ch4_seen) / mean_around(flow_number, 24 [h], ch4_seen) - 1) <= 0.2 + 1e-9
      long: {when: otherwise, formula: "abs(mean_within(flow_number, ch4_seen) / mean_around(flow_number, 72 [h], ch4_seen) - 1) <= 0.2 + 1e-9"}
  flow_filled:
    description: Flow, with its gaps filled where the rule allows
    per: interval
    unit: "1"
    report: hours
    looks_beyond: 11
    cases:
      substituted:
        when: not recorded(flow_number) and recorded(ch4_seen) and flow_gap <= 168 [h] and fillable and flow_gap_is_usual
        rulings: [substitution]
        cases:
          short: {when: "flow_gap < 6 [h]", formula: "mean_around(flow_number, 4 [h])", note: "Substituted: mean of 4 h on each side"}
          medium:
            when: flow_gap >= 6 [h] and flow_gap <= 24 [h]
            note: "Substituted: lower 95 % limit of 24 h on each side"
            formula: max(0, mean_around(flow_number, 24 [h]) - student_t(0.975, flow_n24 - 1) * spread_around(flow_number, 24 [h]) / sqrt(flow_n24 - 1))
          long:
            when: otherwise
            note: "Substituted: lower 95 % limit of 72 h on each side"
            formula: max(0, mean_around(flow_number, 72 [h]) - student_t(0.975, flow_n72 - 1) * spread_around(flow_number, 72 [h]) / sqrt(flow_n72 - 1))
      logged: {when: otherwise, formula: flow_number, note: As logged, rulings: [gaps_earn_nothing]}
  flow_n24:
    description: Readings of the flow within 24 h of the gap
    per: interval
    unit: "1"
    looks_beyond: 11
    formula: hours_around(flow_number, 24 [h]) / longest_step
    rulings: [substitution]
  flow_n72:
    description: Readings of the flow within 72 h of the gap
    per: interval
    unit: "1"
    looks_beyond: 11
    formula: hours_around(flow_number, 72 [h]) / longest_step
    rulings: [substitution]

  ch4_gap: {description: Length of the gap in the share, per: interval, unit: h, looks_beyond: 11, formula: gap_hours(ch4_seen), rulings: [substitution]}
  ch4_gap_is_usual:
    description: Whether the mean flow in the gap is within 20 % of its mean in the hours that would fill it
    per: interval
    looks_beyond: 11
    rulings: [substitution]
    cases:
      short: {when: "ch4_gap < 6 [h]", formula: "abs(mean_within(ch4_seen, flow_number) / mean_around(ch4_seen, 4 [h], flow_number) - 1) <= 0.2 + 1e-9"}
      medium:
        when: ch4_gap >= 6 [h] and ch4_gap <= 24 [h]
        formula: abs(mean_within(ch4_seen, flow_number) / mean_around(ch4_seen, 24 [h], flow_number) - 1) <= 0.2 + 1e-9
      long: {when: otherwise, formula: "abs(mean_within(ch4_seen, flow_number) / mean_around(ch4_seen, 72 [h], flow_number) - 1) <= 0.2 + 1e-9"}
  ch4_filled:
    description: Methane's share, with its gaps filled where that is asked for and the rule allows
    per: interval
    unit: fraction
    looks_beyond: 11
    cases:
      substituted:
        when: substitute_gaps and not recorded(ch4_seen) and recorded(flow_number) and ch4_gap <= 168 [h] and fillable and ch4_gap_is_usual
        rulings: [substitution]
        cases:
          short: {when: "ch4_gap < 6 [h]", formula: "mean_around(ch4_seen, 4 [h])", note: "Substituted: mean of 4 h on each side"}
          medium:
            when: ch4_gap >= 6 [h] and ch4_gap <= 24 [h]
            note: "Substituted: lower 95 % limit of 24 h on each side"
            formula: max(0, mean_around(ch4_seen, 24 [h]) - student_t(0.975, ch4_n24 - 1) * spread_around(ch4_seen, 24 [h]) / sqrt(ch4_n24 - 1))
          long:
            when: otherwise
            note: "Substituted: lower 95 % limit of 72 h on each side"
            formula: max(0, mean_around(ch4_seen, 72 [h]) - student_t(0.975, ch4_n72 - 1) * spread_around(ch4_seen, 72 [h]) / sqrt(ch4_n72 - 1))
      logged: {when: otherwise, formula: ch4_seen, note: As logged, rulings: [gaps_earn_nothing]}
  ch4_n24:
    description: Readings of the share within 24 h of the gap
    per: interval
    unit: "1"
    looks_beyond: 11
    formula: hours_around(ch4_seen, 24 [h]) / longest_step
    rulings: [substitution]
  ch4_n72:
    description: Readings of the share within 72 h of the gap
    per: interval
    unit: "1"
    looks_beyond: 11
    formula: hours_around(ch4_seen, 72 [h]) / longest_step
    rulings: [substitution]
  ch4_share:
    description: Methane's share of the gas
    per: interval
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      logged: {when: given(ch4_logged), formula: ch4_filled}
      absent: {when: otherwise, needs: "No column was taken as ch4. Name it in columns.ch4, or add a device of type analyser."}
  share_used:
    description: Methane's share of the gas, the device's own or the site's
    per: interval
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      own: {when: not borrows_share, formula: ch4_share}
      logged: {when: borrows_share and on_site_analyser, formula: ch4_filled, rulings: [one_analyser]}
      stated:
        when: otherwise
        formula: site_share
        rulings: [one_analyser]
        finding:
          code: share_not_logged
          message: Its logged flow is multiplied by the share that is given for the site. That must be a mean weighted by flow.

rulings:
  substitution:
    reading: >-
      On request, flow or share is filled, never both, only while the device is shown to run, and only if the other's mean
      in the gap is within 20 % of its mean in the hours used. A gap under 6 h takes the mean of the 4 h on each side; to
      24 h, the lower limit of the two-sided 95 % interval of 24 h on each side; to 7 days, the same of 72 h on each side.
      A longer gap stays. Those hours may lie in another vintage, or outside the period. Their "weighted average" is
      taken as weighted by time.
    reason: This is the appendix of TOOL08 version 03, as a project document quotes it. The texts from before that tool have no such rule.
