# The simulated plant, as its drawings and laboratory tests describe it. The plant itself differs by up to 10 %, as real ones do.
version: 1
site: Demo plant
scan: 5 s
learn: 1 h

sources:
  plc: { endpoint: "opc.tcp://127.0.0.1:4840", security: none }

tags:
  # paste-1
  FT101: { source: plc, node: "nsu=urn:plant;s=FT101", unit: m3/h, description: Flow at the pump, range: { min: 0 m3/h, max: 100 m3/h } }
  FT102: { source: plc, node: "nsu=urn:plant;s=FT102", unit: m3/h, description: Flow at the outlet, range: { min: 0 m3/h, max: 100 m3/h } }
  DT101: { source: plc, node: "nsu=urn:plant;s=DT101", unit: kg/m3, description: Density, range: { min: 900 kg/m3, max: 2200 kg/m3 } }
  XS101: { source: plc, node: "nsu=urn:plant;s=XS101", description: Pump running }
  XS102: { source: plc, node: "nsu=urn:plant;s=XS102", description: Flush valve open }
  ST101: { source: plc, node: "nsu=urn:plant;s=ST101", unit: "%", description: Pump speed }
  PT101: { source: plc, node: "nsu=urn:plant;s=PT101", unit: bar, description: At the pump, range: { min: -1 bar, max: 60 bar } }
  PT102: { source: plc, node: "nsu=urn:plant;s=PT102", unit: bar, description: At 400 m, range: { min: -1 bar, max: 60 bar } }
  PT103: { source: plc, node: "nsu=urn:plant;s=PT103", unit: bar, description: At 1000 m, range: { min: -1 bar, max: 40 bar } }
  PT104: { source: plc, node: "nsu=urn:plant;s=PT104", unit: bar, description: At 1500 m, range: { min: -1 bar, max: 25 bar } }
  XY101: { source: plc, node: "nsu=urn:plant;s=XY101", output: true, description: Flush request }
  XY102: { source: plc, node: "nsu=urn:plant;s=XY102", output: true, description: Start permit }
  SY101: { source: plc, node: "nsu=urn:plant;s=SY101", output: true, unit: "%", description: Speed limit, range: { min: 50 %, max: 120 % } }
  KY101: { source: plc, node: "nsu=urn:plant;s=KY101", output: true, unit: min, description: Safe stop time for the HMI, range: { min: -1 min, max: 1440 min } }
  UY101: { source: plc, node: "nsu=urn:plant;s=UY101", output: true, description: Heartbeat, range: { min: 0, max: 32767 } }
  # coal-1
  FT201: { source: plc, node: "nsu=urn:plant;s=FT201", unit: m3/h, description: Flow at the pump, range: { min: 0 m3/h, max: 900 m3/h } }
  FT202: { source: plc, node: "nsu=urn:plant;s=FT202", unit: m3/h, description: Flow at the outlet, range: { min: 0 m3/h, max: 900 m3/h } }
  DT201: { source: plc, node: "nsu=urn:plant;s=DT201", unit: kg/m3, description: Density, range: { min: 900 kg/m3, max: 1400 kg/m3 } }
  XS201: { source: plc, node: "nsu=urn:plant;s=XS201", description: Pump running }
  XS202: { source: plc, node: "nsu=urn:plant;s=XS202", description: Flush valve open }
  ST201: { source: plc, node: "nsu=urn:plant;s=ST201", unit: "%", description: Pump speed }
  ZT201: { source: plc, node: "nsu=urn:plant;s=ZT201", unit: "%", description: Dosing gate }
  PDT212: { source: plc, node: "nsu=urn:plant;s=PDT212", unit: kPa, description: Across the coal layer }
  PDT213: { source: plc, node: "nsu=urn:plant;s=PDT213", unit: kPa, description: Along the make-up pipe }
  PDT224: { source: plc, node: "nsu=urn:plant;s=PDT224", unit: kPa, description: Through the inlet }
  PT200: { source: plc, node: "nsu=urn:plant;s=PT200", unit: kPa, description: Pump suction, range: { min: -100 kPa, max: 100 kPa } }
  PT201: { source: plc, node: "nsu=urn:plant;s=PT201", unit: bar, description: At the pump, range: { min: -1 bar, max: 10 bar } }
  PT202: { source: plc, node: "nsu=urn:plant;s=PT202", unit: bar, description: At 300 m, range: { min: -1 bar, max: 10 bar } }
  PT203: { source: plc, node: "nsu=urn:plant;s=PT203", unit: bar, description: At 600 m, range: { min: -1 bar, max: 10 bar } }
  XY201: { source: plc, node: "nsu=urn:plant;s=XY201", output: true, description: Flush request }
  XY203: { source: plc, node: "nsu=urn:plant;s=XY203", output: true, description: Open the make-up gate }
  # air-1
  FT301: { source: plc, node: "nsu=urn:plant;s=FT301", unit: m3/h, description: Air flow, range: { min: 0 m3/h, max: 700 m3/h } }
  WT301: { source: plc, node: "nsu=urn:plant;s=WT301", unit: kg/h, description: Pellet feed }
  XS301: { source: plc, node: "nsu=urn:plant;s=XS301", description: Blower running }
  ST301: { source: plc, node: "nsu=urn:plant;s=ST301", unit: "%", description: Blower speed }
  PT301: { source: plc, node: "nsu=urn:plant;s=PT301", unit: kPa, description: At the feeder, range: { min: -10 kPa, max: 100 kPa } }
  PT302: { source: plc, node: "nsu=urn:plant;s=PT302", unit: kPa, description: At 30 m, range: { min: -10 kPa, max: 100 kPa } }
  PT303: { source: plc, node: "nsu=urn:plant;s=PT303", unit: kPa, description: At 70 m, range: { min: -10 kPa, max: 100 kPa } }
  XY301: { source: plc, node: "nsu=urn:plant;s=XY301", output: true, description: Cut the pellet feed }
  # fuel-1
  FT401: { source: plc, node: "nsu=urn:plant;s=FT401", unit: m3/h, description: Flow at the pump, range: { min: 0 m3/h, max: 10 m3/h } }
  FT402: { source: plc, node: "nsu=urn:plant;s=FT402", unit: m3/h, description: Flow at the burners, range: { min: 0 m3/h, max: 10 m3/h } }
  DT401: { source: plc, node: "nsu=urn:plant;s=DT401", unit: kg/m3, description: Density, range: { min: 900 kg/m3, max: 1400 kg/m3 } }
  TT401: { source: plc, node: "nsu=urn:plant;s=TT401", unit: degC, description: Fuel temperature }
  AT401: { source: plc, node: "nsu=urn:plant;s=AT401", unit: pH, description: Fuel pH }
  XS401: { source: plc, node: "nsu=urn:plant;s=XS401", description: Pump running }
  XS402: { source: plc, node: "nsu=urn:plant;s=XS402", description: Flush valve open }
  ST401: { source: plc, node: "nsu=urn:plant;s=ST401", unit: "%", description: Pump speed }
  PT401: { source: plc, node: "nsu=urn:plant;s=PT401", unit: bar, description: At the pump, range: { min: -1 bar, max: 16 bar } }
  PT402: { source: plc, node: "nsu=urn:plant;s=PT402", unit: bar, description: At 250 m, range: { min: -1 bar, max: 16 bar } }
  PT403: { source: plc, node: "nsu=urn:plant;s=PT403", unit: bar, description: At 500 m, range: { min: -1 bar, max: 16 bar } }

media:
  tailings-paste:
    model: bingham
    density: 1800 kg/m3
    yield_stress: 40 Pa
    plastic_viscosity: 0.15 Pa.s
    gel: { ultimate_factor: 3.5, time_constant: 4 h }
  raw-coal:
    model: settling
    density: 1060 kg/m3
    solids_density: 1500 kg/m3
    particle_size: 2 mm
    settling_velocity: 0.13 m/s
  pellets:
    model: pneumatic
    solids_density: 1050 kg/m3
    particle_size: 2.4 mm
    settling_velocity: 5 m/s
  coal-water-fuel:
    model: coal-water
    concentration: 64 %
    solids_density: 1325 kg/m3
    ash: 25 %
    volatiles: 25 %
    bimodality: 2
    gel: { ultimate_factor: 2, time_constant: 6 h }

lines:
  paste-1:
    medium: tailings-paste
    flow: FT101
    outlet_flow: FT102
    density: DT101
    flushing: XS102
    pump: { running: XS101, speed: ST101, max_pressure: 45 bar }
    route:
      - tap: PT101
      - pipe: { length: 400 m, diameter: 150 mm, rise: 5 m }
      - tap: PT102
      - pipe: { length: 600 m, diameter: 150 mm, rise: 20 m }
      - tap: PT103
      - pipe: { length: 500 m, diameter: 150 mm, rise: -5 m }
      - tap: PT104
      - pipe: { length: 50 m, diameter: 150 mm }
    protection:
      mode: advisory
      heartbeat: UY101
      trips:
        - { when: plugging, output: XY101 }
        - { when: restart-risk, priority: critical, output: XY102, tripped: off }
        - { when: overpressure, output: SY101, tripped: 60 %, normal: 120 % }
      publish:
        - { signal: safe_stop_s, output: KY101, unknown: -1 min }

  coal-1:
    medium: raw-coal
    flow: FT201
    outlet_flow: FT202
    density: DT201
    flushing: XS202
    pump: { running: XS201, speed: ST201, max_pressure: 10 bar, suction_pressure: PT200, max_vacuum: 70 kPa }
    suction: { diameter: 300 mm, layer_drop: PDT212, makeup_drop: PDT213, inlet_drop: PDT224, gate: ZT201 }
    route:
      - tap: PT201
      - pipe: { length: 300 m, diameter: 250 mm, roughness: 0.05 mm }
      - tap: PT202
      - pipe: { length: 300 m, diameter: 250 mm, roughness: 0.05 mm }
      - tap: PT203
      - pipe: { length: 100 m, diameter: 250 mm, roughness: 0.05 mm, rise: 8 m }
    protection:
      mode: advisory
      trips:
        - { when: plugging, output: XY201 }
        - { when: [deposition, cavitation], output: XY203 }

  air-1:
    medium: pellets
    flow: FT301
    solids_rate: WT301
    pump: { running: XS301, speed: ST301, max_pressure: 50 kPa }
    route:
      - tap: PT301
      - pipe: { length: 30 m, diameter: 80 mm, roughness: 0.02 mm }
      - tap: PT302
      - pipe: { length: 40 m, diameter: 80 mm, roughness: 0.02 mm }
      - tap: PT303
      - pipe: { length: 5 m, diameter: 80 mm, roughness: 0.02 mm }
    protection:
      mode: advisory
      trips:
        - { when: [plugging, deposition], output: XY301 }

  fuel-1:
    medium: coal-water-fuel
    flow: FT401
    outlet_flow: FT402
    density: DT401
    temperature: TT401
    ph: AT401
    flushing: XS402
    pump: { running: XS401, speed: ST401, max_pressure: 10 bar }
    route:
      - tap: PT401
      - pipe: { length: 250 m, diameter: 100 mm }
      - tap: PT402
      - pipe: { length: 250 m, diameter: 100 mm, rise: 6 m }
      - tap: PT403
      - pipe: { length: 20 m, diameter: 100 mm }
    alarms:
      limit:
        - { tag: TT401, high: 35 degC, deadband: 1 K }
