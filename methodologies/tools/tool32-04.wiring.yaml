# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL32
version: "04"

modes:
  additionality: {require: [on_positive_list]}

answer:
  outcome: {term: on_positive_list, if_true: The project is on the positive list, if_false: The project is not on the positive list}

inputs:
  nameplate_capacity: {needs: Write 0 if it makes no electricity.}

checks:
  not_on_positive_list:
    term: on_positive_list
    when: not on_positive_list
    message: The project is not on the positive list. Its additionality must be shown with the combined tool.
    rulings: [positive_list]
