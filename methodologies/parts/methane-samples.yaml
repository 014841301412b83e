# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: methane-samples
title: Periodic samples in place of a continuous analyser, for the versions that allow them
uses:
  devices: [from_readings, methane]
  channels: [ch4_logged, ch4_step]
  site-analyser: [logging_analysers, on_site_analyser]
  gap-substitution: [ch4_filled]
replaces: [ch4_fraction, has_own_share, ch4_share]

sets:
  ch4_samples: {description: Periodic samples of the gas's share of methane, records: true, per: devices}
  vintage_samples: {of: ch4_samples, where: sample_date >= period.start and sample_date <= period.end}

inputs:
  sample_date: {description: The day of the sample, key: date, per: ch4_samples, kind: date}
  sample: {description: Methane's share in the sample, key: ch4_fraction, per: ch4_samples, kind: rate, unit: fraction, range: "[0, 1]"}
  ch4_is_periodic:
    description: Declares that the ch4 channel holds periodic samples
    per: devices
    kind: boolean
    value: false
    instead_of: [ch4_samples]
    rulings: [lower_confidence_limit]
  ch4_fraction:
    instead_of: [ch4_samples]
    cases:
      samples: {when: not from_readings and given(ch4_samples), formula: ch4_lower_limit, rulings: [lower_confidence_limit]}

terms:
  ch4_once: {description: Each logged sample of the share, per: interval, channel: ch4, read: once, unit: fraction, range: "(0, 1]"}
  sample_count:
    description: Samples of the share in the vintage
    per: devices
    unit: "1"
    rulings: [lower_confidence_limit]
    cases:
      listed: {when: given(ch4_samples), formula: count(vintage_samples)}
      logged: {when: otherwise, formula: "count(interval, recorded(ch4_once))"}
  ch4_lower_limit:
    description: Lower end of the 95 % confidence interval of the samples' mean
    per: devices
    unit: fraction
    rulings: [lower_confidence_limit]
    cases:
      listed:
        when: sample_count >= 2 and given(ch4_samples)
        formula: max(0, mean(vintage_samples, sample) - student_t(0.975, sample_count - 1) * stdev(vintage_samples, sample) / sqrt(sample_count))
      logged:
        when: sample_count >= 2 and not given(ch4_samples)
        formula: max(0, mean(interval, ch4_once) - student_t(0.975, sample_count - 1) * stdev(interval, ch4_once) / sqrt(sample_count))
      too_few: {when: otherwise, needs: Each vintage needs at least two samples of the share of methane.}
  has_own_share:
    formula: given(ch4_fraction) or given(methane) or given(ch4_logged) or given(ch4_samples) or ch4_is_periodic
    rulings: [one_analyser]
  ch4_share:
    cases:
      logged: {when: given(ch4_logged) and not given(ch4_samples) and not ch4_is_periodic, formula: ch4_filled}
      samples: {when: given(ch4_samples) or ch4_is_periodic, formula: ch4_lower_limit, rulings: [lower_confidence_limit]}
      absent: {when: otherwise, needs: "No column was taken as ch4. Name it in columns.ch4, give ch4_samples, or add a device of type analyser."}

checks:
  periodic_samples:
    term: ch4_lower_limit
    severity: info
    when: sample_count >= 2
    message: The share of methane is {ch4_lower_limit}, the lower 95 % confidence limit of {sample_count} samples.
    rulings: [lower_confidence_limit]
  held_samples:
    code: invalid_value
    severity: error
    term: ch4_share
    when: ch4_is_periodic and ch4_step < 24 [h] and steady_hours(ch4_logged) > 10 * ch4_step
    message: The ch4 channel repeats a value from row to row, which would count one sample many times. List them in ch4_samples.
    rulings: [lower_confidence_limit]
  periodic_site_analyser:
    code: invalid_value
    severity: error
    term: on_site_analyser
    when: on_site_analyser and any(logging_analysers, ch4_is_periodic)
    message: The site's share of methane is periodic samples, which cannot serve as readings. Give them in its own ch4_samples.
    rulings: [lower_confidence_limit]
  samples_with_analyser:
    code: given_twice
    severity: error
    term: ch4_lower_limit
    when: given(ch4_samples) and given(ch4_logged)
    message: ch4_samples are given, and so is a ch4 channel. Leave one out, or set columns.ch4 to null.
    rulings: [lower_confidence_limit]

rulings:
  lower_confidence_limit:
    reading: Periodic samples count at the lower end of the two-sided 95 % confidence interval of their mean, by Student's t, for each vintage.
    reason: The texts allow samples at a 95 % confidence level, and the lower end gives fewer credits.
