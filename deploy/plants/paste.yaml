# A paste backfill line behind a piston pump. Check your copy with: hydromonitor check paste.yaml --connect
version: 1
site: Backfill plant
time_zone: Europe/Berlin # For times that name no zone, as in a historian's export.
scan: 1 s
learn: 1 h

sources:
  plc:
    endpoint: opc.tcp://plc.example.com:4840
    # user: monitor
    # password: { env: PLC_PASSWORD } # Or { file: plc.password }; never the password itself.

tags:
  # A range is the transmitter's 4 mA and 20 mA points. Readings beyond it are an instrument fault.
  FT101: { source: plc, node: "nsu=urn:plant;s=FT101", unit: m3/h, range: { min: 0 m3/h, max: 100 m3/h } }
  FT102: { source: plc, node: "nsu=urn:plant;s=FT102", unit: m3/h, description: Flow at the stope }
  DT101: { source: plc, node: "nsu=urn:plant;s=DT101", unit: kg/m3 }
  XS101: { source: plc, node: "nsu=urn:plant;s=XS101", description: Pump running }
  XS102: { source: plc, node: "nsu=urn:plant;s=XS102", description: Flush valve open }
  PT101: { source: plc, node: "nsu=urn:plant;s=PT101", unit: bar, range: { min: -1 bar, max: 60 bar } }
  PT102: { source: plc, node: "nsu=urn:plant;s=PT102", unit: bar }
  PT103: { source: plc, node: "nsu=urn:plant;s=PT103", unit: bar }
  # Only a tag that is marked as an output can ever be written.
  XY101: { source: plc, node: "nsu=urn:plant;s=XY101", output: true, description: Flush request }

media:
  tailings-paste:
    # Laboratory values will do: the baseline takes up the difference from the real line.
    model: bingham
    density: 1800 kg/m3
    yield_stress: 40 Pa
    plastic_viscosity: 0.15 Pa.s
    gel: { ultimate_factor: 3.5, time_constant: 4 h } # How it stiffens at rest. This gives the safe stop time.

lines:
  backfill:
    medium: tailings-paste
    flow: FT101
    outlet_flow: FT102 # A second meter finds smaller leaks.
    density: DT101
    flushing: XS102 # Without it, water in the line would look like a fault.
    pump: { running: XS101, max_pressure: 45 bar }
    # From the pump to the open outlet. A plug is placed between two taps, so more taps place it better.
    route:
      - tap: PT101
      - pipe: { length: 400 m, diameter: 150 mm, rise: 5 m }
      - tap: PT102
      - pipe: { length: 600 m, diameter: 150 mm, rise: 20 m }
      - tap: PT103
      - pipe: { length: 50 m, diameter: 150 mm }
    protection:
      mode: advisory # Records what it would have written. Change it to "armed" once you agree with that record.
      trips:
        - { when: plugging, output: XY101 }

history:
  spool_limit: 2 GB # Scans wait on disk while PostgreSQL is down.
  # Nothing is deleted unless you say so. With this, hours and alarms are still kept for ever.
  # retention: { samples: 90 d, minutes: 730 d }
