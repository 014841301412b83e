# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: IPCC-FUELS@2006
examples:
  - name: Diesel
    source: IPCC's tables 1.2 and 1.4.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {fuel: diesel}
    expect: {terms: {NCV_lower: 41.4, NCV_upper: 43.3, EF_lower: 0.0726, EF_upper: 0.0748}}

  - name: A factor that was not checked against the source says so
    source: Lignite's was not checked against the table.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {fuel: lignite}
    expect: {findings: [unverified_source]}
