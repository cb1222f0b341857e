# The least that is worth running: a flowmeter and two pressure taps, with no drawings and no laboratory data.
# HydroMonitor learns how the healthy line behaves, and alarms when it resists more or less than that.
version: 1
site: Thickener underflow
scan: 1 s
learn: 30 min # Healthy running from which the baseline is taken. Vary the flow meanwhile, if you can.

sources:
  # Signed and encrypted unless you write "security: none". 'hydromonitor cert trust' accepts the server's certificate.
  plc: { endpoint: "opc.tcp://plc.example.com:4840" }

tags:
  # 'hydromonitor browse' lists a server's nodes. Pressures are gauge.
  FT1: { source: plc, node: "nsu=urn:plant;s=FT1", unit: m3/h }
  PT1: { source: plc, node: "nsu=urn:plant;s=PT1", unit: bar }
  PT2: { source: plc, node: "nsu=urn:plant;s=PT2", unit: bar }

media:
  underflow: { model: learned }

lines:
  underflow:
    medium: underflow
    flow: FT1
    route:
      - tap: PT1
      - tap: PT2
