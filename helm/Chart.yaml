apiVersion: v2
name: flaretrace
description: Carbon credits for landfill-gas projects, with every term traced to its equation
type: application
version: 0.3.0
appVersion: "0.3.0"
