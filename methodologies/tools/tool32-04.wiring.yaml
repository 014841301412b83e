# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL32
version: "04"

modes:
  additionality: {require: [on_positive_list]}

terms:
  on_positive_list:
    description: Whether the project is additional without further proof
    formula: not gas_used_before and not supplies_gas and nameplate_capacity <= capacity_limit
    rulings: [positive_list]

inputs:
  nameplate_capacity: {needs: Write 0 if it makes no electricity.}

parameters:
  capacity_limit: {description: Largest power plant on the list, unit: MW, value: 10, rulings: [positive_list]}

checks:
  not_on_positive_list:
    term: on_positive_list
    when: not on_positive_list
    message: The project is not on the positive list. Its additionality must be shown with the combined tool.
    rulings: [positive_list]

rulings:
  positive_list:
    reading: >-
      A project is on the list if its gas was only vented or flared before, and it flares the gas, makes heat, or makes
      power with at most 10 MW. Supplying gas is not on the list.
    reason: This is how project documents restate the entry. The tool's own text was not available.
