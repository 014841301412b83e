# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL12
version: "01.1"

modes:
  ex_post: {require: [PE_TR]}
  ex_ante: {require: [PE_TR]}

inputs:
  gross_vehicle_mass: {range: "(0, 200]"}
