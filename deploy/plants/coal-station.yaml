# A coal pump station: a suction device in the sump, a centrifugal pump, and a line in which the coal settles if it runs too slowly.
version: 1
site: Coal pump station
scan: 1 s
learn: 1 h

sources:
  plc: { endpoint: "opc.tcp://plc.example.com:4840" }

tags:
  FT201: { source: plc, node: "nsu=urn:plant;s=FT201", unit: m3/h }
  DT201: { source: plc, node: "nsu=urn:plant;s=DT201", unit: kg/m3 }
  XS201: { source: plc, node: "nsu=urn:plant;s=XS201", description: Pump running }
  PT200: { source: plc, node: "nsu=urn:plant;s=PT200", unit: kPa, description: Pump suction } # Gauge, so a vacuum is negative.
  PT201: { source: plc, node: "nsu=urn:plant;s=PT201", unit: bar }
  PT202: { source: plc, node: "nsu=urn:plant;s=PT202", unit: bar }
  PDT212: { source: plc, node: "nsu=urn:plant;s=PDT212", unit: kPa, description: Across the coal layer }
  PDT213: { source: plc, node: "nsu=urn:plant;s=PDT213", unit: kPa, description: Along the make-up pipe }
  PDT224: { source: plc, node: "nsu=urn:plant;s=PDT224", unit: kPa, description: Through the inlet }

media:
  raw-coal:
    # These give the velocity below which a bed forms.
    model: settling
    density: 1060 kg/m3
    solids_density: 1500 kg/m3
    particle_size: 2 mm
    settling_velocity: 0.13 m/s

lines:
  coal:
    medium: raw-coal
    flow: FT201
    density: DT201
    pump: { running: XS201, max_pressure: 10 bar, suction_pressure: PT200, max_vacuum: 70 kPa } # The last two warn of cavitation.
    # The three drops tell a blocked inlet from a blocked make-up pipe or chamber.
    suction: { diameter: 300 mm, layer_drop: PDT212, makeup_drop: PDT213, inlet_drop: PDT224 }
    route:
      - tap: PT201
      - pipe: { length: 600 m, diameter: 250 mm, roughness: 0.05 mm }
      - tap: PT202
      - pipe: { length: 100 m, diameter: 250 mm, roughness: 0.05 mm, rise: 8 m }
