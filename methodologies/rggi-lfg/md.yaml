# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: RGGI-LFG
version: MD
title: Landfill methane capture and destruction
issuer: State of Maryland
provenance: primary
provenance_note: >-
  COMAR 26.09.03, regulations .02 and .03. Its two equations have no numbers, and are cited by their paragraphs. The rules on
  applications and other paperwork (.02E, .02G to I and .03C) are not encoded.
programme: rggi

terms:
  Emissions:
    description: Baseline emissions, in short tons
    unit: short_tCO2e
    section: Regulation .03D
    formula: V * M * (1 - OX) * GWP_CH4 / 2000 [lbCO2e/short_tCO2e]
  Emissions_Reductions:
    description: Emission reductions, in short tons
    unit: short_tCO2e
    section: Regulation .03E
    formula: V * M * (1 - OX) * Cef * GWP_CH4 / 2000 [lbCO2e/short_tCO2e]
  V:
    description: Methane collected and metered for thermal destruction, in cubic feet at 20 degC and 1 atm
    unit: ft3at20
    rulings: [supplied_to_combustion]
    monitoring:
      table: Regulation .03F
      frequency: Continuous, and reported by month
      source: Flow meter and methane analyser
      qa: Maintained and calibrated as their makers recommend, under a plan that a verifier certifies

parameters:
  M: {description: Mass of methane in a cubic foot, unit: lbCH4/ft3at20, value: 0.04246, section: Regulation .03D}
  OX: {description: Share of the collected methane that would have been oxidised, unit: fraction, value: 0.10, section: Regulation .03D}
  Cef: {description: Combustion efficiency, unit: fraction, value: 0.98, section: Regulation .03E}
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    note: The text prints 28, which the programme rggi gives.

conditions:
  not_under_nsps:
    text: The landfill is not subject to the federal standards for municipal landfills (40 CFR Part 60, subparts Cc and WWW).
    section: Regulation .03B
  eligible_location:
    text: The project is in a participating state, or in a US jurisdiction whose agency has an agreement with all of them.
    section: Regulation .02B
  not_required_by_law:
    text: No law, regulation or order required the project when it received its consistency determination.
    section: Regulation .02C(2) and (3)
  not_used_for_compliance:
    text: Its electricity does not also count towards a renewable portfolio standard or another requirement.
    section: Regulation .02C(4)
  no_money_from_the_fund: {text: It receives no funding or incentive from the state's Fund., section: Regulation .02C(5)}
  no_other_credits: {text: No other greenhouse gas programme awards it credits or allowances., section: Regulation .02C(6)}
  within_allocation_period:
    text: The period lies within an allocation period of ten years, of which there are at most two.
    section: Regulation .02D(1)
  applied_in_time:
    text: The consistency application was made within six months of the project's start.
    section: Regulation .02F(2)

additionality: By the eligibility rules alone. The regulation has no test of investment, barriers or common practice.

duties:
  supplied: {description: Evidence that the methane reached the combustion device, table: Regulation .03F, frequency: In each yearly report}
  composition:
    description: The gas's share of methane, by sampling
    table: Regulation .03F
    frequency: Yearly
    source: An independent laboratory, by the EPA's methods

rulings:
  supplied_to_combustion:
    reading: >-
      V is the methane sent to flares, engines and heat equipment while they burn it. From readings, a flare counts in
      the minutes in which it is shown to be alight, and other devices in their working hours. Gas sold off the site
      is not counted.
    reason: The regulation credits methane that is metered for thermal destruction, and asks for proof that it got there.
