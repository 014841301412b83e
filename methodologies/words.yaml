# yaml-language-server: $schema=schema.json
format: 1
kind: vocabulary

# A header is understood if each of its words has a meaning that its channel has or allows. Case and accents do not count,
# and a word that is made of listed words, such as Deponiegasmenge, has all their meanings.
headers:
  flow:
    says: [flow, volume, gas total, gas totaliser]
    with_unit: [gas, total, totaliser, flare, engine, boiler, meter]
    allows: [gas, total, totaliser, meter, normal, moisture, inlet, outlet, mass, daily]
    never: [air, ch4, oxygen, other_gas, steam, liquid, pilot, exhaust, temperature, pressure, alarm, setting, extreme, status,
            quality, valve, duration, power, change, price]
    owners:
      flare: [open_flare, enclosed_flare, main_meter, existing_system]
      engine: [engine, main_meter, existing_system]
      boiler: [boiler, main_meter, existing_system]
      kiln: [continuous_kiln, intermittent_kiln, glass_furnace, air_heater, boiler, main_meter, existing_system]
    expects: [ch4]
  ch4:
    says: [ch4]
    allows: [gas, share, volume, moisture, inlet, outlet, analyser, main]
    never: [exhaust, ambient, air, flow, mass, total, totaliser, alarm, setting, extreme, status, quality, other_gas, oxygen,
            temperature, pressure, power, efficiency, calibration, change]
  temperature:
    says: [temperature, gas temperature]
    allows: [gas, inlet, outlet, meter, main]
    never: [exhaust, chamber, flame, pilot, ambient, air, liquid, steam, part, setting, extreme, alarm, status, quality, change]
  pressure:
    says: [pressure]
    allows: [gas, inlet, outlet, meter, main, reference]
    never: [ambient, air, liquid, steam, change, suction, exhaust, setting, extreme, alarm, status, quality]
  flame:
    says: [flame]
    allows: [status, running, detector, main]
    never: [temperature, pilot, part, duration, count, mode, setting, quality, extreme]
    reverses: [negation, alarm]
    owners: {flare: [open_flare, enclosed_flare], boiler: [boiler]}
    evidence: true
  flame_temperature:
    says: [flame temperature]
    with_unit: [flame]
    allows: [detector, main]
    never: [pilot, part, setting, extreme, alarm, status, quality]
    owners: {flare: [open_flare, enclosed_flare], engine: [engine], boiler: [boiler]}
  exhaust_temperature:
    says: [exhaust temperature, chamber temperature, flare temperature]
    with_unit: [exhaust, chamber]
    allows: [outlet, exhaust, chamber, detector]
    never: [inlet, gas, air, ambient, liquid, pilot, flame, setting, extreme, alarm, status, quality, change]
    owners: {flare: [open_flare, enclosed_flare], engine: [engine], boiler: [boiler]}
    evidence: true
    otherwise: flame_temperature
  exhaust_o2:
    says: [exhaust oxygen]
    allows: [share, volume, moisture, analyser]
    never: [setting, extreme, alarm, status, quality]
  exhaust_ch4:
    says: [exhaust ch4]
    allows: [share, volume, moisture, analyser]
    never: [flow, setting, extreme, alarm, status, quality]
  operating:
    says: [running, engine status, boiler status]
    allows: [status]
    never: [duration, clock, count, temperature, pressure, flame, pilot, auxiliary, analyser, part, valve, mode, setting,
            quality, power, flow, total, extreme, calibration]
    reverses: [negation, alarm]
    owners: {flare: [open_flare, enclosed_flare], engine: [engine], boiler: [boiler]}
    evidence: true
  output:
    says: [power, import, export, steam]
    with_unit: [total, totaliser, meter, volume, engine]
    by_unit_for: [import_meter, export_meter]
    allows: [total, totaliser, meter, volume, flow, power, grid, outlet, daily]
    never: [reactive, phase, setting, extreme, temperature, pressure, auxiliary, gas, ch4, alarm, status, quality, duration,
            mode, valve, efficiency, price, fuel_input]
    owners:
      import: [import_meter]
      export: [export_meter, engine, boiler]
      engine: [export_meter, engine]
      boiler: [boiler]
    evidence: true

device_words:
  flare: [open_flare, enclosed_flare]
  engine: [engine]
  boiler: [boiler]
  kiln: [continuous_kiln, intermittent_kiln, glass_furnace, air_heater]
  main: [main_meter]

# The reader itself looks for these meanings: harmless; clock, year, month, day, hour, minute, period, start, end and zone;
# calendar, fiscal, length and run_time; offset, tag, identifier, tally, direction, elsewhere, value, unit, description and remark;
# weekday, billed and bystander; multiplier, amount_in_words, thousand, ten_thousand, lakh, million and crore; average, daily and hourly; status, quality, validity, doubt,
# failure and link; and, in cells, cell_on, cell_off, cell_good and cell_bad.
words:
  en:
    flow: flow, flows, flowrate, flowmeter
    volume: volume, vol, amount, quantity, totali*
    totaliser: running total, totali*, counter, cum, cumul*, accum*, index, register
    total: total, tot, sum
    gas: gas, lfg, biogas, landfill
    ch4: ch4, methane
    oxygen: o2, oxygen
    other_gas: co2, co, h2s, n2, nitrogen, natural gas, natural, ng, propane, lpg, diesel, balance, lel
    share: gas quality, share, content, concentration, conc, fraction, percent, percentage, pct, pcnt, level, lvl
    temperature: temperature, temperatures, temp, tmp, t, thermocouple
    pressure: pressure, press, pres, p
    reference: abs, absolute, gauge, static
    flame: flame
    detector: detected, detection, detector, detect, sensor, scanner, eye, uv, present, signal, proved, proven, ok, lit
    exhaust: exhaust, exh, stack, flue, chimney, exhaust gas, flue gas, stack gas
    chamber: chamber, combustion, burner
    running: running, run, operating, operational, operation, in service, engine on, genset on, boiler on, online
    status: status, state, stat, flag
    power: power, output, energy, electricity, electric, electrical, elec
    import: import*, consum*, purchas*, parasitic, aux, auxiliary, auxiliaries, bought, from grid, usage, used
    export: export*, generation, generated, produced, production, sold, to grid, feed in, yield
    steam: steam
    grid: grid, net, active, real, gross
    meter: meter, metered
    analyser: analyser, analyzer
    flare: flare, flares, flared, flaring, torch
    engine: engine, engines, eng, genset, generator, gen, chp, turbine, engine on, genset on
    boiler: boiler, boiler on
    kiln: kiln, furnace
    main: main, header, site, field, wellfield, captured, collected
    inlet: inlet, intake, supply, feed
    outlet: outlet, discharge
    normal: normal, normalised, normalized, norm, standard, std, corrected, stp, ntp
    moisture: wet, dry, wb, db, basis
    mass: mass
    air: air
    liquid: water, oil, coolant, cooling, jacket, condensate, leachate
    ambient: ambient, outside, outdoor, atm, atmospheric, baro*, room, cabinet, panel, container, weather
    part: bearing, winding, cylinder, arrest*, trap, plc, battery, batt, logger, cpu, ptemp
    pilot: pilot, ignition, igniter
    auxiliary: blower, booster, compressor, pump, fan, chiller
    valve: valve, damper, louver, position
    suction: suction, vacuum
    alarm: alarm, fault, fail*, trip*, error, loss, lost, warning, shutdown, lockout
    negation: no, not, off, out, stop, stopped, flameout
    setting: sp, setpoint, set point, target, limit, rated, nominal, capacity, design, forecast, expected, estimated, command,
      cmd, request, enable*, permit*, ready, available, threshold
    extreme: max, maximum, min, minimum, peak, highest, lowest, stdev, stddev, std dev, sd, deviation, median
    change: diff, differential, delta, drop
    mode: mode, auto, manual
    duration: hours, hour, hrs, hr, h, runtime, minutes, days, today, yesterday, ytd, mtd
    count: count, starts, attempts
    phase: l1, l2, l3, phase
    reactive: reactive, apparent, factor, kvar, kvarh, kva, kvah, mvar, var, pf, voltage, volts, amps, frequency, hz
    efficiency: efficiency, destroyed, destruction
    calibration: calibration, cal, span
    price: price, cost, revenue, due, eur, usd, gbp, inr, aud, cad, brl
    fuel_input: input, fuel
    quality: quality, iquality, qual, qc, qa, read type, reading type, dataintegrity, data integrity
    validity: valid, validity, good, isgood
    doubt: questionable, substituted, estimated, invalid, suspect, bad,
      substitute*, estimate*, forecast*, provisional, interpolated, simulated, imputed, backfilled, calibrating, projected, budget
    multiplier: multiplier, ct ratio, meter constant,
      multipl*, multiplying factor, multiplication factor, scale factor, scale, scaling, pt ratio, vt ratio, mf
    direction: direction, register, tariff
    offset: time zone, timezone, tz, utc offset, gmt offset
    harmless: of, the, to, at, in, on, for, by, per, and, rate, avg, average, mean, smp, sample, inst, instantaneous, meas,
      measured, measurement, actual, act, current, reading, value, val, pv, raw, interval, unit, number, nr, station, plant, data,
      3 phase, three phase, l1 l2 l3, monthly
    clock: timestamp, datetime, date, time, ts, utc, stamp, timestring
    year: year, yyyy
    month: month
    day: day
    hour: hour, hr, he, hh
    minute: minute, min
    period: period, block, interval, slot
    start: start, from, begin, beginning
    end: end, ending, to, until
    zone: time zone, timezone, tz, times, timestamps
    tag: tag, tagname, tagid, name, point, variable, varname, var name, parameter, signal, channel, ch, sensor, metric, measurement, field,
      item, device, equipment, id
    value: value, val, intvalue, floatvalue, varvalue, var value, value y, reading, result
    unit: unit, units, uom, eu, engunits
    description: description, descriptor, desc, label
    remark: remark*, comment*, note, notes, message, event, annotation*
    failure: error, errors, err, fault, fail*, timeout
    link: comm, comms, communication*, link, modbus, code
    thousand: thousand, thousands
    amount_in_words: ten, tenth, tenths, hundred, hundreds, hundredth*, thousandth*, divide*
    lakh: lakh, lakhs, lac, lacs
    million: million, millions, mn, mio
    crore: crore, crores
    elsewhere: vent, vented, venting, bypass, blow off, blowoff
    daily: daily, per day
    hourly: hourly, per hour
    average: avg, average, averages, mean, means
    run_time: runtime, uptime, on time
    length: duration, length
    fiscal: fy, fiscal, financial
    calendar: ms, msec, second, seconds, sec, weekday, week
    weekday: monday, tuesday, wednesday, thursday, friday, saturday, sunday, mon, tue, wed, thu, fri, sat, sun
    billed: read date, reading date, bill date, invoice date, date read
    bystander: operator, technician, shift, wind direction
    identifier: serial, sn, s n, id, no, nr, number, ref, reference, model, type, version, ver, v, rev, firmware, name, site,
      plant, station, account, customer, contract, meter, mpan, nmi, logger, device, tag, cell, phase, address, phone,
      tel, fax, project, postcode, latitude, longitude, sampling, interval, step, every
    tally: file, report, export no, export number, page, table, sheet, record, records, row, rows, points, count, total, subtotal, sum
    cell_on: t, true, y, yes, on, run, running, online, active, ok, lit, operating, started, detected, burning, present
    cell_off: f, false, n, no, off, stop, stopped, offline, inactive, out, unlit, trip, tripped, idle, standby, fault, shutdown,
      not running, no flame
    cell_good: good, ok, valid, normal, actual, a, g, pass, good non specific, val, measured, metered
    cell_bad: bad, invalid, uncertain, questionable, suspect, error, fault, fail, failed, stale, substituted, estimated,
      simulated, forced, timeout, calibration, calibrating, maintenance, overrange, burnout,
      est, estimate, substitute, forecast, projected, provisional, interpolated, imputed
  es:
    flow: caudal, flujo, gasto
    volume: volumen, cantidad
    totaliser: totalizador, acumulad*, contador
    gas: biogas, gas de relleno, relleno, vertedero
    ch4: metano
    oxygen: oxigeno
    other_gas: gas natural, propano, nitrogeno
    share: concentracion, contenido, porcentaje, fraccion
    temperature: temperatura
    pressure: presion
    reference: absoluta, manometrica
    flame: llama, flama
    detector: detectada, deteccion, presencia, encendida
    exhaust: escape, chimenea, humos, gases de escape, gas de escape, gases de combustion
    chamber: camara, combustion
    running: marcha, funcionamiento, funcionando, operacion, operando, en servicio, encendido
    status: estado
    power: potencia, energia, electricidad, electrica
    import: importad*, importacion, comprada
    export: exportad*, exportacion, generada, generacion, producida, vendida, inyectada
    steam: vapor
    grid: red, neta, activa, bruta
    meter: medidor
    analyser: analizador
    flare: antorcha, quemador, tea
    engine: motor, motores, generador, motogenerador, grupo
    boiler: caldera
    kiln: horno
    main: principal, captado
    inlet: entrada
    outlet: salida
    normal: normalizado, corregido
    moisture: humed*, seco, seca, base
    mass: masa, masico
    air: aire
    liquid: agua, aceite, refrigerante, condensado*, lixiviado*
    ambient: ambiente, ambiental, exterior, atmosferica
    pilot: piloto
    auxiliary: soplador, soplante, compresor, bomba, ventilador
    valve: valvula
    suction: succion, vacio
    alarm: alarma, falla, fallo, averia, disparo, perdida, falta
    negation: sin, paro, parada, parado, apagad*, ausencia, fuera
    setting: consigna, limite, objetivo, previsto
    extreme: maxim*, minim*, pico
    mode: modo
    duration: horas
    phase: fase
    reactive: reactiva, aparente
    quality: calidad, real estimado, tipo de lectura, metodo obtencion
    multiplier: multiplicador, constante, factor de multiplicacion, relacion de transformacion
    direction: sentido, tarifa
    harmless: de, del, la, el, al, a, en, promedio, medio, media, valor, instantaneo, planta
    clock: fecha, hora, tiempo
    year: ano
    month: mes
    day: dia
    hour: hora
    minute: minuto
    period: periodo
    start: inicio, desde
    end: fin, hasta
    zone: zona horaria, huso
    tag: etiqueta, nombre, senal, parametro, equipo
    value: valor
    unit: unidad, unidades
    description: descripcion
    remark: observacion*, comentario*, evento
    doubt: estimad*, sustitu*, pronostico, previsto
    failure: falla, fallo, averia
    link: comunicacion
    thousand: miles, mil
    million: millon, millones
    elsewhere: venteo
    daily: diario, diaria, por dia
    average: promedio, medio, media
    length: duracion
    identifier: serie, numero, modelo, cliente, sitio
    tally: pagina, tabla, registros
    cell_on: si, verdadero, encendido, encendida, marcha, en marcha, activo, operando, funcionando, prendido
    cell_off: falso, apagado, apagada, parado, parada, paro, inactivo, detenido, falla
    cell_good: bueno, buena, valido, correcto, real, medido
    cell_bad: malo, mala, invalido, dudoso, falla, fallo, estimado, estimada, previsto
  pt:
    flow: vazao, fluxo
    volume: quantidade
    gas: aterro
    oxygen: oxigenio
    share: concentracao, teor, fracao
    pressure: pressao
    flame: chama
    detector: deteccao, presenca, acesa
    exhaust: exaustao, chamine, gases de exaustao, gas de exaustao
    chamber: combustao, queima
    running: operacao, funcionamento, ligado
    power: eletricidade, eletrica
    export: gerada, geracao, produzida
    grid: rede, liquida, ativa
    flare: tocha, queimador
    engine: gerador, motogerador
    boiler: caldeira
    kiln: forno
    outlet: saida
    normal: normalizada, corrigida
    moisture: umid*
    air: ar
    liquid: oleo, chorume
    auxiliary: soprador
    alarm: alarme, falha, perda, defeito
    negation: sem, nao, desligad*
    reactive: reativa
    quality: qualidade, tipo de leitura
    harmless: do, da, dos, das, para, em, ao
    clock: data, horario
    end: fim
    zone: fuso
    tag: nome, variavel
    unit: unidade
    description: descricao
    remark: observac*
    multiplier: fator de multiplicacao
    failure: falha, erro
    link: comunicacao
    thousand: milhares
    million: milhao, milhoes
    length: duracao
    tally: tabela
    cell_on: sim, verdadeiro, ligado, ligada, aceso, acesa, ativo, em operacao
    cell_off: nao, desligado, desligada, inativo, falha
    cell_good: bom, boa
    cell_bad: ruim, mau, falha
  fr:
    flow: debit
    volume: quantite
    totaliser: totalisateur, compteur
    gas: gaz, biogaz
    oxygen: oxygene
    other_gas: gaz naturel, azote
    share: teneur, taux
    pressure: pression
    reference: absolue
    flame: flamme
    detector: presence, detectee
    exhaust: fumees, echappement, cheminee, gaz d echappement
    chamber: chambre, foyer
    running: marche, fonctionnement, en service
    status: etat, statut
    power: puissance, energie, electricite, electrique
    import: consomm*, soutir*, achetee
    export: produite, injectee, injection, vendue
    steam: vapeur
    grid: reseau, nette
    analyser: analyseur
    flare: torchere, torche
    engine: moteur, groupe
    boiler: chaudiere
    kiln: four
    inlet: entree
    outlet: sortie
    normal: normalise, corrige
    moisture: humid*, sec, seche
    liquid: eau, huile, lixiviat*, condensat*
    ambient: ambiant*, exterieur*, atmospherique
    pilot: pilote, veilleuse
    auxiliary: surpresseur, soufflante, compresseur, pompe, ventilateur
    valve: vanne
    alarm: defaut, panne, perte, manque
    negation: sans, pas, non, absence, arret, eteint*, hors
    setting: consigne, seuil
    duration: heures
    quality: qualite
    harmless: d, l, du, des, le, les, au, vers, moyen, moyenne, valeur, mesure
    clock: heure, horodatage, horodate
    year: annee
    month: mois
    day: jour
    hour: heure
    period: periode
    start: debut
    zone: fuseau
    tag: nom, parametre
    value: valeur
    unit: unite
    remark: remarque*
    doubt: estime, estimee, prevision*
    multiplier: multiplicateur
    failure: defaut, erreur
    thousand: milliers
    elsewhere: a l air libre
    daily: journalier, par jour
    average: moyen, moyenne
    length: duree
    identifier: modele
    tally: tableau
    cell_on: oui, vrai, marche, en marche, allume, allumee, actif, en service
    cell_off: non, faux, arret, a l arret, eteint, eteinte, inactif, defaut
    cell_good: bon, bonne, valide, mesure, reel
    cell_bad: mauvais, mauvaise, invalide, douteux, defaut, estime, estimee
  de:
    flow: durchfluss, fluss, volumenstrom, durchsatz
    volume: menge
    totaliser: zahler, zaehler, zahlerstand, zaehlerstand
    total: gesamt, summe
    gas: deponie
    ch4: methan
    oxygen: sauerstoff
    other_gas: erdgas, stickstoff, propan
    share: gehalt, konzentration, anteil
    temperature: temperatur
    pressure: druck
    reference: absolut
    flame: flammen
    detector: wachter, waechter, uberwachung, erkannt, ein, an, meldung
    exhaust: abgas, rauchgas, kamin
    chamber: brennkammer, verbrennung, brennraum, feuerraum
    running: betrieb, lauft, laeuft
    status: zustand
    power: leistung, elektrisch*, arbeit
    import: bezug, verbrauch, eigenbedarf
    export: einspeisung, erzeugung, lieferung, abgabe
    steam: dampf
    grid: netz, wirk
    flare: fackel
    engine: bhkw
    boiler: kessel
    kiln: ofen
    main: haupt
    inlet: eintritt, eingang
    outlet: austritt, ausgang
    normal: normiert
    moisture: feucht*, trocken*
    air: luft, zuluft, abluft
    liquid: wasser, ol, oel, kuhl, kuehl, kondensat, sickerwasser
    ambient: umgebung, aussen, raum
    pilot: zund, zuend
    auxiliary: verdichter, geblase, geblaese, pumpe, lufter
    valve: ventil, klappe
    suction: saug, unterdruck
    alarm: storung, stoerung, ausfall, fehler
    negation: kein, keine, nicht, aus, ausser
    setting: soll, grenzwert, nenn, bereit, freigabe
    change: differenz
    mode: betriebsart, modus
    duration: stunden
    reactive: blind, schein, faktor
    quality: qualitat, qualitaet
    multiplier: wandlerfaktor, multiplikator, wandlerkonstante
    direction: richtung, tarif
    validity: gultig*
    harmless: der, zur, zum, im, ist, wert, mittel, mess, anlage
    clock: datum, zeit, uhrzeit, zeitstempel
    year: jahr
    month: monat
    day: tag
    hour: stunde
    start: von, beginn
    end: bis, ende
    zone: zeitzone
    tag: messstelle, kanal
    value: wert, messwert
    unit: einheit
    description: beschreibung, bezeichnung
    remark: bemerkung*, kommentar*
    doubt: ersatzwert*, geschatzt, geschaetzt, errechnet, prognose
    failure: storung, stoerung, fehler
    link: kommunikation*
    thousand: tausend, tsd
    million: millionen
    elsewhere: abblasen, ausblaser
    daily: taglich, taeglich, pro tag, tages*
    average: mittel, durchschnitt*
    run_time: laufzeit
    length: dauer
    identifier: serien*, nummer, zahler*, zaehler*, kunde*, standort
    tally: seite, tabelle, summe, gesamt
    cell_on: ein, an, ja, wahr, lauft, betrieb, in betrieb, aktiv
    cell_off: aus, nein, falsch, steht, stillstand, inaktiv, storung
    cell_good: gut, gultig, gemessen
    cell_bad: schlecht, ungultig, storung, fehler, ersatzwert, geschatzt, errechnet, prognose
  it:
    flow: portata, flusso
    volume: quantita
    totaliser: totalizzatore, contatore
    total: totale
    gas: discarica
    oxygen: ossigeno
    other_gas: gas naturale, azoto
    share: concentrazione, tenore, percentuale
    pressure: pressione
    reference: assoluta
    flame: fiamma
    detector: presenza, rilevata, accesa
    exhaust: fumi, scarico, camino, gas di scarico
    chamber: camera, combustione
    running: marcia, funzionamento, funzione, in servizio, acceso
    status: stato
    power: potenza, elettrica
    import: prelevata, prelievo, acquistata
    export: esportata, immessa, immissione, prodotta, produzione, ceduta
    steam: vapore
    grid: rete, netta, attiva
    flare: torcia
    engine: motore, generatore, cogeneratore
    boiler: caldaia
    inlet: ingresso
    outlet: uscita
    normal: normalizzata
    moisture: secco
    air: aria
    liquid: acqua, olio, percolato, condensa
    ambient: esterna
    pilot: pilota
    auxiliary: soffiante, compressore, pompa, ventilatore
    valve: valvola
    alarm: allarme, guasto, blocco, mancanza, anomalia
    negation: senza, assenza, spent*, fermo
    extreme: massim*
    mode: modalita
    duration: ore
    reactive: reattiva
    quality: qualita, tipo dato
    harmless: di, della, dei, alla, valore
    clock: ora, orario
    year: anno
    month: mese
    day: giorno
    hour: ora
    start: inizio
    end: fine
    value: valore
    unit: unita
    description: descrizione
    doubt: stimat*
    multiplier: moltiplicatore
    failure: guasto, errore
    thousand: migliaia
    million: milione, milioni
    daily: giornalier*
    length: durata
    identifier: matricola
    tally: tabella, totale
    cell_on: vero, acceso, accesa, marcia, in marcia, attivo, in funzione
    cell_off: spento, spenta, fermo, ferma, inattivo, guasto
    cell_good: buono, buona, reale
    cell_bad: cattivo, stimato, non valido, guasto, errore
  tr:
    flow: debi*, akis*
    volume: hacim, hacmi, miktar*
    totaliser: sayac*
    total: toplam
    gas: gazi, biyogaz, cop gazi, depo gazi
    ch4: metan
    oxygen: oksijen
    other_gas: dogalgaz, dogal gaz, azot
    share: oran*, konsantrasyon*, yuzde*
    temperature: sicakl*
    pressure: basinc*
    reference: mutlak
    flame: alev, alevi
    detector: var, algilandi, sinyal*
    exhaust: baca, egzoz, baca gazi, egzoz gazi
    chamber: yanma, yanma odasi
    running: calisiyor, calisma, devrede
    status: durum*
    power: guc, gucu, enerji*, elektrik
    import: tuketim*, cekilen, cekis
    export: uretim*, uretilen, verilen, veris
    steam: buhar
    grid: sebeke, aktif
    flare: mesale*, yakma bacasi
    engine: motoru, jenerator*
    boiler: kazan*
    kiln: firin*
    main: ana
    inlet: giris*
    outlet: cikis*
    moisture: islak, nemli, kuru
    air: hava*
    liquid: su, suyu, yag, yagi
    ambient: ortam, dis
    auxiliary: kompresor*, korug*, koruk
    valve: vana*
    alarm: ariza*, hata*, kaybi, alarmi
    negation: yok, degil, durdu, sondu
    setting: ayar*, hedef
    extreme: maks*
    mode: mod, modu
    duration: saati, suresi
    phase: faz
    reactive: reaktif
    quality: kalite*
    harmless: ortalama, anlik, deger*
    clock: tarih, saat, zaman
    year: yil
    month: ay
    day: gun
    hour: saat
    minute: dakika
    start: baslangic
    end: bitis
    zone: saat dilimi
    tag: etiket
    value: deger
    unit: birim
    description: aciklama
    doubt: tahmin*
    multiplier: carpan*
    failure: ariza*, hata*
    link: haberlesme
    thousand: bin
    million: milyon
    daily: gunluk
    average: ortalama
    identifier: seri
    tally: tablo, toplam
    cell_on: acik, evet, var, dogru, calisiyor, devrede, aktif, yaniyor
    cell_off: kapali, hayir, yok, yanlis, durdu, duruyor, calismiyor, devre disi, pasif, sonuk, ariza
    cell_good: iyi, gecerli
    cell_bad: kotu, gecersiz, ariza, hata, tahmini
  zh:
    amount_in_words: 十分之一, 百分之一, 千分之一
    flow: 流量
    volume: 体积, 气量, 體積, 量
    totaliser: 累计, 累积, 累計
    total: 总, 總, 合计
    gas: 沼气, 填埋气, 气体, 沼氣, 氣體, 气量, 燃气, 气
    ch4: 甲烷
    oxygen: 氧, 氧气
    other_gas: 天然气, 二氧化碳, 一氧化碳, 硫化氢, 氮气, 天然氣
    share: 浓度, 含量, 濃度
    temperature: 温度, 溫度
    pressure: 压力, 壓力
    reference: 绝对
    flame: 火焰, 火检
    detector: 检测, 信号, 探测
    exhaust: 排气, 烟气, 尾气, 排烟, 排氣, 煙氣
    chamber: 燃烧, 燃烧室, 炉膛, 燃燒
    running: 运行, 运转, 運行, 運轉
    status: 状态, 狀態
    power: 功率, 电量, 电能, 電量
    import: 用电, 用电量, 购电, 购电量, 下网, 耗电量
    export: 发电, 发电量, 上网, 發電, 發電量
    steam: 蒸汽
    grid: 有功
    flare: 火炬
    engine: 发电机, 发电机组, 机组, 发动机, 發電機
    boiler: 锅炉, 鍋爐
    kiln: 窑
    main: 总管, 主管
    inlet: 入口, 进口, 进气
    outlet: 出口
    normal: 标况, 标准
    air: 空气, 空氣, 风量, 助燃风
    liquid: 水, 油, 渗滤液
    ambient: 环境, 大气, 室外, 環境
    pilot: 点火, 长明灯
    auxiliary: 风机, 压缩机, 泵, 風機
    valve: 阀
    alarm: 故障, 报警, 告警, 警報
    negation: 无, 未, 停机, 停止, 熄灭, 熄火, 無
    setting: 设定, 额定, 上限, 下限, 設定
    extreme: 最大, 最小, 最高, 最低
    change: 压差, 差压
    mode: 模式, 方式
    duration: 小时数, 时长
    phase: 相
    reactive: 无功, 因数, 视在
    quality: 质量, 品质, 数据标记, 数据标识
    multiplier: 倍率
    direction: 方向
    harmless: 三相, 瞬时, 平均, 值, 号, 的, 实时, 號
    clock: 时间, 日期, 時間, 时刻, 日時
    year: 年, 年份
    month: 月, 月份
    day: 日
    hour: 时, 小时
    minute: 分
    start: 开始
    end: 结束
    zone: 时区
    tag: 测点, 标签, 位号, 名称, 变量
    value: 数值, 值
    unit: 单位
    description: 描述
    remark: 备注
    doubt: 估算, 估计, 预测
    failure: 故障
    link: 通讯, 通信
    thousand: 千
    ten_thousand: 万, 萬
    million: 百万
    elsewhere: 放空, 放散
    daily: 日均, 每日
    average: 平均
    identifier: 编号, 型号
    tally: 序号, 表, 合计, 总计
    cell_on: 是, 开, 運行, 运行, 运行中, 有, 开启, 真, 燃烧, 開, 有火
    cell_off: 否, 关, 停止, 停机, 无, 关闭, 假, 熄灭, 熄火, 關, 無, 无火, 故障
    cell_good: 好, 正常, 有效, 良好
    cell_bad: 坏, 异常, 无效, 故障, 估算
  ja:
    gas: ガス
    ch4: メタン
    air: 空気
    pressure: 圧力
    flame: 火炎
    exhaust: 排ガス, 排気
    running: 運転
    status: 状態
    power: 電力, 電力量
    flare: フレア
    engine: エンジン
    alarm: 異常, 失火
    cell_on: 運転
  ko:
    flow: 유량
    gas: 가스, 매립가스
    ch4: 메탄
    share: 농도
    air: 공기
    temperature: 온도
    pressure: 압력
    flame: 화염
    exhaust: 배기, 배기가스
    running: 운전, 가동
    status: 상태
    power: 전력, 전력량
    alarm: 고장, 경보
    clock: 시간, 일시, 날짜
    cell_on: 운전, 가동
    cell_off: 정지
  # Of these languages, only the multiples that a title may state.
  pl: {thousand: "tys, tysiac*, tysiec*"}
  ru: {thousand: "тыс, тысяч*"}
  id: {thousand: "ribu, ribuan"}
  nl: {thousand: "duizend*"}
  vi: {thousand: "nghin"}
