# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL32
version: "04"
title: Positive lists of technologies
issuer: UNFCCC
provenance: secondary
provenance_note: Read in project documents that restate it. Only the entry for landfill gas is encoded.
programme: cdm

inputs:
  gas_used_before:
    description: Whether the gas was put to any use before the project, beyond being vented or flared
    kind: boolean
  nameplate_capacity: {description: Total nameplate capacity of the project's power plants, unit: MW, kind: rate}
  supplies_gas: {description: "Whether the project supplies gas to consumers by network, pipeline or truck", kind: boolean}

terms:
  on_positive_list:
    description: Whether the project is additional without further proof
    formula: not gas_used_before and not supplies_gas and nameplate_capacity <= capacity_limit
    rulings: [positive_list]

parameters:
  capacity_limit: {description: Largest power plant on the list, unit: MW, value: 10, rulings: [positive_list]}

rulings:
  positive_list:
    reading: >-
      A project is on the list if its gas was only vented or flared before, and it flares the gas, makes heat, or makes
      power with at most 10 MW. Supplying gas is not on the list.
    reason: This is how project documents restate the entry. The tool's own text was not available.
