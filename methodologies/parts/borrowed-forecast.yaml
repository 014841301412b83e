# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: borrowed-forecast
title: A forecast for the versions whose texts ask for one and print no model
provides: [forecast]

tools:
  forecast:
    ref: GAS-FORECAST@1
    rulings: [borrowed_forecast]

inputs:
  FE_forecast:
    description: Flare efficiency that the forecast assumes
    quantity: expected_flare_efficiency
    kind: rate
    unit: fraction
    range: "[0, 1]"
    rulings: [borrowed_forecast]

rulings:
  borrowed_forecast:
    reading: >-
      The forecast uses AM0002's first-order decay equation with the caller's k, L0, collection efficiency and
      flare efficiency, and treats all collected gas as flared.
    reason: The text asks for a forecast but prints no model, so the model is Flaretrace's choice.
