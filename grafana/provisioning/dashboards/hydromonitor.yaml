apiVersion: 1
providers:
  - name: HydroMonitor
    folder: HydroMonitor
    type: file
    options:
      path: /etc/grafana/hydromonitor
