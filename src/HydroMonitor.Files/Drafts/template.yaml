# A plant file. It is valid as it stands: change it step by step, and run 'hydromonitor check' on it as you go.
# Every quantity carries its unit, and pressures are gauge.
version: 1
site: My plant
scan: 5 s                      # how often the tags are read
learn: 30 min                  # the healthy running from which the first baseline is taken
# time_zone: Europe/Berlin     # of times that name no zone; UTC without it

# For live data, name the OPC UA server here and give each tag its 'source' and 'node'.
# 'hydromonitor browse' lists a server's nodes. Recordings need neither.
# sources:
#   plc: { endpoint: "opc.tcp://192.0.2.10:4840" }

# In a recording, a tag is the column with its name, or the one that 'column' gives.
tags:
  FT101: { unit: m3/h }        # live: { source: plc, node: "nsu=urn:plant;s=FT101", unit: m3/h }
  DT101: { unit: kg/m3 }
  XS101: { }                   # a switch has no unit
  PT101: { unit: bar }
  PT102: { unit: bar }
  PT103: { unit: bar, column: "Outlet pressure" }

media:
  paste:
    model: bingham             # 'hydromonitor fit rheogram' writes this entry from a rheometer's file
    density: 1800 kg/m3
    yield_stress: 40 Pa
    plastic_viscosity: 0.15 Pa.s
    gel: { ultimate_factor: 3.5, time_constant: 4 h }   # how it stiffens at rest, for the safe stop time
  # sand: { model: settling, density: 1300 kg/m3, solids_density: 2650 kg/m3, particle_size: 0.5 mm }
  # unknown: { model: learned }                         # needs no figures, and no pipes in the route

# Everything but 'medium' is optional: each finding is made where its instruments exist.
lines:
  line-1:
    medium: paste
    flow: FT101
    # outlet_flow: FT102       # a second meter at the far end finds leaks
    density: DT101
    pump: { running: XS101, max_pressure: 45 bar }
    route:                     # from the pump to an open outlet; a plug is placed between two taps
      - tap: PT101
      - pipe: { length: 400 m, diameter: 150 mm, rise: 5 m }
      - tap: PT102
      - bend: { angle: 90 deg }
      - pipe: { length: 600 m, diameter: 150 mm }
      - tap: PT103
      - pipe: { length: 50 m, diameter: 150 mm }
    # alarms:
    #   plugging: { threshold: 20 % }
    #   limit: [{ tag: PT101, high: 40 bar }]
