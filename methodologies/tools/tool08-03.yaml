# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL08
version: "03"
title: Mass flow of a greenhouse gas in a gaseous stream
issuer: UNFCCC
provenance: secondary
provenance_note: >-
  Read in project documents; version 01, which has the same physics, was read in full. The numbers of equations 9, 10
  and 12 to 16 were not checked against the source. Only methane's flow is encoded.
programme: cdm

equations:
  "1": m_H2O = C_H2O / (1e6 [mg/kg] * rho_db_n)
  "2": rho_db_n = Pn * MM_db / (Ru * Tn)
  "3": MM_db = sum(k, v_k * MM_k)
  "4": m_H2O = p_sat * MM_H2O / ((P - p_sat) * MM_db)
  "5": {formula: F = V_db * v_db * rho, where: {v_db: v_CH4}}
  "6": {formula: rho = P * MM_i / (Ru * T), where: {MM_i: MM_CH4}}
  "7": {formula: V_db = V_wb / (1 + v_H2O), where: {V_wb: V}}
  "8": v_H2O = m_H2O * MM_db / MM_H2O
  "9": {formula: F = V_wb_n * v_wb * rho_n, where: {v_wb: v_CH4}}
  "10": rho_n = Pn * MM_CH4 / (Ru * Tn)
  "11": {formula: V_wb_n = V_wb * Tn / T * P / Pn, where: {V_wb: V}}
  "12": V_db = M_db / rho_db
  "13": rho_db = P * MM_db / (Ru * T)
  "14": {formula: M_db = M_wb / (1 + m_H2O), where: {M_wb: M}}
  "15": {formula: V_wb_n = M_wb / rho_wb_n, where: {M_wb: M}}
  "16": rho_wb_n = Pn * MM_wb / (Ru * Tn)
  "17": MM_wb = sum(k, v_k * MM_k)

terms:
  m_H2O: {description: "Water in the stream, by mass of dry gas", unit: fraction}
  rho_db_n: {description: Density of the dry gas at normal conditions, unit: kg/Nm3}
  MM_db: {description: Molecular mass of the dry gas, unit: kg/kmol}
  F: {description: Mass flow of methane, unit: kgCH4/h}
  rho: {description: Density of methane in the stream, unit: kgCH4/m3}
  V_db: {description: Volume flow of the dry gas, unit: m3/h}
  v_H2O: {description: "Water in the stream, by volume of dry gas", unit: fraction}
  rho_n:
    description: Density of methane at normal conditions
    unit: kgCH4/Nm3
    provenance: unverified
    note: The formula is in version 01. Its number in this version was not checked against the source.
  V_wb_n: {description: Volume flow of the wet gas at normal conditions, unit: Nm3/h}
  rho_db: {description: Density of the dry gas, unit: kg/m3, provenance: unverified}
  M_db: {description: Mass flow of the dry gas, unit: kg/h, provenance: unverified}
  rho_wb_n: {description: Density of the wet gas at normal conditions, unit: kg/Nm3, provenance: unverified}
  MM_wb: {description: Molecular mass of the wet gas, unit: kg/kmol}
  v_k: {description: The component's share by volume, unit: fraction, per: k}
  V_db_n: {description: Volume flow of the dry gas at normal conditions, unit: Nm3/h}

inputs:
  V: {description: Volume flow at the stream's own temperature and pressure, unit: m3/h, kind: rate}
  V_n: {description: Volume flow at normal conditions, unit: Nm3/h, kind: rate}
  M: {description: Mass flow of the stream, unit: kg/h, kind: rate}
  v_CH4: {description: Methane's share by volume on the option's basis, unit: fraction, kind: rate}
  T: {description: Temperature of the stream, unit: K, kind: rate}
  P: {description: Absolute pressure of the stream, unit: Pa, kind: rate}
  C_H2O: {description: Measured water in the dry gas, unit: mg/Nm3, kind: rate}

parameters:
  Ru: {description: Gas constant, unit: Pa*m3/kmol/K, equation: "6", value: 8314}
  Pn: {description: Normal pressure, unit: Pa*m3/Nm3, equation: "11", value: 101325}
  Tn: {description: Normal temperature, unit: K, equation: "11", value: 273.15}
  MM_CH4: {description: Molecular mass of methane, unit: kgCH4/kmol, equation: "6", value: 16.04}
  MM_H2O: {description: Molecular mass of water, unit: kg/kmol, equation: "4", value: 18.0152}
  MM_k:
    description: Molecular mass of the component
    unit: kg/kmol
    per: k
    equation: "3"
    note: The values for CO2 and nitrogen are those of version 01.
    table: {by: [k], values: {CH4: 16.04, CO2: 44, N2: 28}}

sets:
  k: {description: Component of the gas, categories: {CH4: Methane, CO2: Carbon dioxide, N2: "Nitrogen, standing for all the rest"}}
