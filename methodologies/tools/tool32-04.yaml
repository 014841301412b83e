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
