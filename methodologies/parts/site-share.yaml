# yaml-language-server: $schema=../schema.json
format: 1
kind: part
id: site-share
title: w_CH4 as the share of every device that has none, for the versions that define it

terms:
  site_share_given: {formula: given(w_CH4), rulings: [one_analyser]}
  site_share:
    rulings: [one_analyser]
    cases:
      given: {when: given(w_CH4), formula: w_CH4}
      absent: {when: otherwise, needs: Give w_CH4.}
