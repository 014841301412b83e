format: 2
kind: wiring
id: DEMO
version: "01"
extends: site

modes:
  ex_post: {result: ER, show: [uncredited_devices]}
components: {baseline: [(1 - OX) * MD * GWP_CH4], project: [PE]}

terms:
  Q_flare: {formula: "sum(flares, line_share * sum(minute, line_methane * line_efficiency)) / DE_flare"}
  Q_engine: {formula: "sum(engines, methane_used)"}
  credited:
    description: Whether the protocol credits this use of gas
    per: devices
    formula: device.type in ("open_flare", "enclosed_flare", "engine")
    section: Monitoring
  flare_eta:
    description: The flare's efficiency in the minute
    per: [flares, minute]
    unit: fraction
    section: Monitoring
    cases:
      burning: {when: alight, formula: DE_flare}
      out: {when: otherwise, value: 0}
