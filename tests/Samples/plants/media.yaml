# One line for each medium model, with the keys that the calculator uses. No instruments, so it is for `calc` alone.
version: 1
site: Every medium

media:
  backfill:
    model: bingham
    concentration: 70 %
    solids_density: 2750 kg/m3
    yield_stress: 40 Pa
    plastic_viscosity: 0.15 Pa.s
    doubling_density: 80 kg/m3
    gel: { ultimate_factor: 3.5, time_constant: 4 h }
  red-mud: { model: herschel-bulkley, density: 1500 kg/m3, yield_stress: 30 Pa, consistency: 1.2 Pa.s^n, flow_index: 0.6 }
  polymer: { model: power-law, density: 1010 kg/m3, consistency: 2 Pa.s^n, flow_index: 0.5 }
  kaolin: { model: casson, density: 1300 kg/m3, yield_stress: 10 Pa, casson_viscosity: 50 mPa.s }
  water: { model: newtonian, density: 1000 kg/m3, viscosity: 1 mPa.s }
  sludge:
    model: table
    density: 1100 kg/m3
    points:
      - { shear_rate: 1 1/s, shear_stress: 12 Pa }
      - { shear_rate: 10 1/s, shear_stress: 18 Pa }
      - { shear_rate: 100 1/s, shear_stress: 35 Pa }
      - { shear_rate: 500 1/s, shear_stress: 70 Pa }
  fuel:
    model: coal-water
    concentration: 64.5 %
    solids_density: 1325 kg/m3
    ash: 25 %
    volatiles: 25 %
    bimodality: 2
    coal: { heating_value: 22 MJ/kg, moisture: 10 % }
    gel: { ultimate_factor: 2, time_constant: 6 h }
  raw-coal: { model: settling, density: 1100 kg/m3, solids_density: 1500 kg/m3, particle_size: 2 mm, settling_velocity: 0.13 m/s }
  cement:
    model: pneumatic
    material: cement
    solids_rate: 5 t/h
    observed_saltation: { velocity: 17.4 m/s, solids_rate: 5 t/h, diameter: 50 mm }

lines:
  backfill:
    medium: backfill
    pump: { delivery: 60 m3/h, efficiency: 85 %, max_pressure: 45 bar }
    route:
      - pipe: { length: 1550 m, diameter: 150 mm, rise: 20 m }
  red-mud:
    medium: red-mud
    route:
      - pipe: { length: 100 m, diameter: 150 mm }
  polymer:
    medium: polymer
    route:
      - pipe: { length: 100 m, diameter: 100 mm }
  kaolin:
    medium: kaolin
    route:
      - pipe: { length: 100 m, diameter: 100 mm }
  water:
    medium: water
    pump:
      efficiency: 75 %
      curve: { shutoff_head: 50 m, flow: 100 m3/h, quadratic_drop: 20 m }
    route:
      - pipe: { length: 200 m, diameter: 100 mm, roughness: 0.05 mm, rise: 10 m }
  sludge:
    medium: sludge
    route:
      - pipe: { length: 100 m, diameter: 100 mm }
  fuel:
    medium: fuel
    pump: { delivery: 5 m3/h, efficiency: 70 %, max_pressure: 16 bar }
    route:
      - pipe: { length: 300 m, diameter: 100 mm }
      - bend: { angle: 90 deg }
      - valve: {}
      - pipe: { length: 200 m, diameter: 100 mm, rise: 6 m }
  raw-coal:
    medium: raw-coal
    pump:
      efficiency: 72 %
      max_vacuum: 70 kPa
      curve:
        - { flow: 0 m3/h, head: 62 m }
        - { flow: 300 m3/h, head: 58 m }
        - { flow: 600 m3/h, head: 46 m }
        - { flow: 900 m3/h, head: 24 m }
    suction: { diameter: 300 mm, length: 8 m }
    route:
      - pipe: { length: 700 m, diameter: 250 mm, roughness: 0.05 mm, rise: 8 m }
  cement:
    medium: cement
    pump: { delivery: 280 m3/h, efficiency: 65 % }
    route:
      - pipe: { length: 20 m, diameter: 50 mm }
      - bend: { angle: 90 deg }
      - pipe: { length: 10 m, diameter: 50 mm }
